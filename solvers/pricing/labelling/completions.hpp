#pragma once

#include "solvers/pricing/labelling/labels.hpp"

namespace routebench::bucket {

/// The labels of one direction, as the completions of a partial route of the other.
///
/// Two halves and a move between them make an ng-route if their loads fit, the first is in time for the
/// second, and they remember no service in common. Its reduced cost is the sum of theirs and the move's, plus
/// the penalty of each rank-1 cut whose two remainders add up to its denominator.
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

    /// Over the labels with up to `most_load`, whose buckets must stay as they are. The references must
    /// outlive this object.
    Completions(const RouteGraph& graph, const RouteMemory& memory, const Labels& labels,
                std::size_t most_load, Work& work);

    /// The completion bound: no way to finish from a place costs less. It is the cheapest label that fits and
    /// can move there, whatever its time and memory, which can only forbid it or add penalties. It holds if
    /// the labels come from an exact search.
    [[nodiscard]] Cost bound(Place place, std::size_t room) const {
        return bounds_[bucket_of(room) * places_ + place];
    }
    /// Improves `found` with the completions from a place. Returns whether it did.
    bool finish(const Half& half, Place place, Wanted wanted, Found& found) const;
    /// The same for one of moves_at().
    bool finish_by(const Half& half, const Move& move, Wanted wanted, Found& found) const;
    [[nodiscard]] const std::vector<Move>& moves_at(Place place) const { return moves_[place]; }

private:
    [[nodiscard]] std::size_t bucket_of(std::size_t room) const {
        return labels_.width() == 1 ? room : room / labels_.width();
    }

    /// A place's labels in one bucket, as a range of entries_.
    struct Cell {
        /// In this bucket or a lighter one.
        Cost cheapest = infinity;
        std::uint32_t first = 0;
        std::uint32_t end = 0;
    };
    struct Entry {
        Cost cost = 0;
        LabelId label = 0;
    };

    const RouteMemory& memory_;
    const Labels& labels_;
    Work& work_;
    std::size_t places_;
    /// Whether a label in the right bucket may still be too heavy or too late.
    bool checks_resources_;
    std::vector<std::vector<Move>> moves_;
    /// By bucket and place: the cheapest label that is there in this bucket or a lighter one, and the
    /// cheapest that can move there.
    std::vector<Cost> cheapest_;
    std::vector<Cost> bounds_;
    /// By bucket and place, the last of its cells up to that bucket. A place's cells follow an empty one.
    std::vector<std::uint32_t> last_cells_;
    std::vector<Cell> cells_;
    /// Place by place, with a copy of their bits, so that a scan reads memory in order.
    std::vector<Entry> entries_;
    std::vector<Word> bits_;
};

}  // namespace routebench::bucket
