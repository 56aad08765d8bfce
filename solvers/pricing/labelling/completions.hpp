#pragma once

#include "solvers/pricing/labelling/labels.hpp"

namespace routebench::bucket {

/// The labels of one direction, as the completions of a partial route of the other.
///
/// Two halves and a move between them make an ng-route if their loads fit, the first is in time for the
/// second, and they remember no service in common. Its reduced cost is the sum of theirs and the move's, plus
/// the penalty of each rank-1 cut that remembers the move and whose two remainders add up to its denominator.
class Completions {
public:
    /// A partial route of the other direction.
    struct Half {
        Cost cost = 0;
        /// It is in time for a label if this, the move's time and the label's add up to at most 0.
        double time = 0;
        /// What is left of the capacity.
        std::size_t room = 0;
        /// By RouteMemory::reflect().
        const Word* reflected = nullptr;
    };
    struct Found {
        /// Of the whole route.
        Cost cost = 0;
        LabelId label = 0;
    };
    enum class Wanted { any, best };

    /// Over the labels with up to `most_level`, whose buckets must stay as they are. The references must
    /// outlive this object.
    Completions(const RouteGraph& graph, const RouteMemory& memory, const Labels& labels,
                std::size_t most_level, Work& work);

    /// The highest level of a label that may complete a half with this room and time.
    [[nodiscard]] std::size_t level_left(std::size_t room, double time) const {
        return std::min(graph_.level(room, -time), most_level_);
    }
    /// The completion bound: no way to finish from a place costs less. It is the cheapest label that fits and
    /// can move there, whatever its time and memory, which can only forbid it or add penalties. It holds if
    /// the labels come from an exact search.
    [[nodiscard]] Cost bound(Place place, std::size_t level) const {
        return bounds_[labels_.bucket_of(level) * places_ + place];
    }
    /// Improves `found` with the completions from a place. Returns whether it did.
    bool finish(const Half& half, Place place, Wanted wanted, Found& found) const;
    /// The same for one of moves_at(place).
    bool finish_by(const Half& half, Place place, const Move& move, Wanted wanted, Found& found) const;
    /// Where no cut has an arc memory, so that the place does not matter.
    bool finish_by(const Half& half, const Move& move, Wanted wanted, Found& found) const {
        return finish_by(half, move.place, move, wanted, found);
    }
    /// The open moves into a place, in the direction of the labels.
    [[nodiscard]] const std::vector<Move>& moves_at(Place place) const;
    /// The places from which one of them may complete a half below `cost`. They last until the next call of
    /// this, finish() or list().
    [[nodiscard]] std::span<const Place> promising_places(const Half& half, Place place, Cost cost) const;
    [[nodiscard]] Move move_from(Place from, Place to) const {
        return {costs_into_[to * places_ + from], graph_.time_of(from, to), from,
                graph_.limits[from * places_ + to]};
    }
    /// Appends every completion from a place below `cost`.
    void list(const Half& half, Place place, Cost cost, std::vector<Found>& all) const;

private:
    void fill_cells(std::size_t last_bucket);
    /// Calls `take` on the completions by a move that cost less than `cost`, which it may lower, until it
    /// returns false.
    template <typename Take>
    void scan(const Half& half, Place place, const Move& move, const Cost& cost, const Take& take) const;

    /// The labels that end with one step, or at the depot.
    struct Chain {
        ServiceId service = no_index;
        /// Its column in last_cells_.
        std::size_t number = 0;
    };
    /// A chain's labels in one bucket, as a range of entries_.
    struct Cell {
        /// In this bucket or a lighter one.
        Cost cheapest = infinity;
        std::uint32_t first = 0;
        std::uint32_t end = 0;
    };
    struct Entry {
        Cost cost = 0;
        double time = 0;
        std::size_t load = 0;
        LabelId label = 0;
    };

    const RouteGraph& graph_;
    const RouteMemory& memory_;
    const Labels& labels_;
    Work& work_;
    std::size_t places_;
    std::size_t most_level_;
    std::vector<Cost> costs_into_;
    mutable std::vector<std::vector<Move>> moves_;
    mutable std::vector<Place> promising_;
    /// By bucket and place: the cheapest label that is there in this bucket or a lighter one, and the
    /// cheapest that can move there.
    std::vector<Cost> cheapest_;
    std::vector<Cost> bounds_;
    /// For each place.
    std::vector<std::vector<Chain>> chains_;
    /// By bucket and chain, the last of its cells up to that bucket. A chain's cells follow an empty one.
    std::vector<std::uint32_t> last_cells_;
    std::vector<Cell> cells_;
    /// Chain by chain, with a copy of their bits, so that a scan reads memory in order.
    std::vector<Entry> entries_;
    std::vector<Word> bits_;
};

}  // namespace routebench::bucket
