#pragma once

#include "solvers/pricing/q_routes/arc_costs.hpp"

namespace routebench::robust {

/// The matrix R of section 3.1: for each capacity index and client, a bucket of the cheapest walks without
/// short cycles. O(n^2 C) time, times the square of the buckets' size.
///
/// The paper builds walks backwards: one in the bucket (d, v) leads from v to the depot and has demand d. The
/// same program also runs forwards, from the depot to v with demand d still to come. Each direction gives the
/// other a bound on how cheaply a walk can be completed.
class QRouteTable {
public:
    enum class Direction { backward, forward };
    static constexpr Stop nobody = UINT16_MAX;

    struct Label {
        Cost cost = 0;
        std::uint32_t parent = 0;
        Stop client = 0;
        /// The two clients that came before it in the building, as far as the cycle rule needs them.
        Stop previous = nobody;
        Stop second_previous = nobody;
        /// For symmetry breaking (section 4.2): the last client of a backward walk, and the clients above the
        /// first of a forward one. The higher, the more routes it can be part of.
        Stop rank = 0;
    };

    struct Rules {
        Direction direction = Direction::backward;
        /// 2 or 3: no cycle has so few arcs.
        std::size_t cycles = 2;
        /// For each index, the reduced cost of starting a route with that load. Its size sets the capacity.
        std::span<const Cost> starts{};
        /// Without a table for the other direction, a bucket keeps the two cheapest walks from different
        /// clients. That is exact for 2-cycles, and a heuristic for 3-cycles.
        const QRouteTable* opposite = nullptr;
        /// With one, it keeps all undominated walks that might be part of a route below this reduced cost.
        Cost threshold = 0;
        bool ranked = false;
        /// Without one, only these clients may come before each in the building. Null for all.
        const std::vector<ClientSet>* sources = nullptr;
    };

    /// `clients` must outlive the table.
    explicit QRouteTable(const Clients& clients) : clients_(clients) {}

    /// The costs' layout must be by tail for a backward table, and by head for a forward one.
    void fill(const Rules& rules, ArcCosts& costs, const Deadline& deadline);

    /// Cheapest first.
    [[nodiscard]] std::span<const Label> bucket(std::size_t index, Stop client) const {
        const Range& range = buckets_[index * clients_.count() + client];
        return {labels_.data() + range.first, range.count};
    }
    /// For a backward table: the reduced cost of the arc from the depot into a bucket.
    [[nodiscard]] Cost first_arc(std::size_t index, Stop client) const {
        return first_arcs_[index * clients_.count() + client];
    }
    /// For a backward table.
    [[nodiscard]] std::vector<Visit> visits_of(const Label& label) const;

private:
    struct Range {
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    /// Puts the level's cheapest costs in `cheapest_`, and returns whether it has any walk.
    bool open_level(const Rules& rules, const ArcCosts& costs, std::size_t index);
    void keep_two(const Rules& rules, const ArcCosts& costs, std::size_t index, Stop target);
    void keep_undominated(const Rules& rules, const ArcCosts& costs, std::size_t index, Stop target);
    [[nodiscard]] Label extended(const Rules& rules, const Label& label, Stop target, Cost cost) const;
    [[nodiscard]] Label from_depot(const Rules& rules, const ArcCosts& costs, std::size_t index,
                                   Stop target) const;

    const Clients& clients_;
    /// Label 0 stands for the depot.
    std::vector<Label> labels_;
    std::vector<Range> buckets_;
    std::vector<Cost> first_arcs_;
    /// Of the level in hand: each client's cheapest walk with its column offset, and the clients that have
    /// one.
    std::vector<Cost> cheapest_;
    ClientSet occupied_;
    std::vector<Label> candidates_;
};

}  // namespace routebench::robust
