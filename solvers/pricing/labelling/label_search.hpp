#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/pricing/labelling/completion_bounds.hpp"
#include "solvers/pricing/labelling/neighbourhoods.hpp"
#include "solvers/pricing/labelling/ng_completion_bounds.hpp"
#include "solvers/pricing/labelling/pareto_front.hpp"

namespace routebench {

using LabelId = std::uint32_t;

/// A partial route that has travelled to a location, where it may do a service or meet another.
struct Arrival {
    Cost cost = 0;
    LabelId label = 0;
};

/// One direction of the labelling: all undominated ng-paths from the depot, up to a given load.
///
/// Every service raises the load, so levels of equal load are settled in order. A label is compared twice:
/// with the others that end at its exit, and, after travelling, with the others that arrive at a location.
/// There it keeps only the memory that a service starting there can hold, which makes most labels from afar
/// equal. On a road network many services share a location, so both steps work on far fewer places than there
/// are services.
///
/// One label dominates another if it is no heavier, costs no more and remembers no more. That assumes
/// positive demands, load as the only resource, and one depot, but neither symmetry nor the triangle
/// inequality.
class LabelSearch {
public:
    struct Input {
        const Services& services;
        /// The reduced cost of each orientation.
        std::span<const Cost> costs;
        const Neighbourhoods& neighbourhoods;
        const CompletionBounds& bounds;
        /// The heaviest label to keep.
        std::size_t most_load = 0;
        /// Only routes that can cost less are followed.
        Cost threshold = 0;
        /// The most labels kept at a place on a level. 0 keeps all, and makes the search exact.
        std::size_t beam = 0;
        /// Completion bounds that heed the memory, if there are any. The field keeps its name of release 0.2.
        NgCompletionBounds* ways_home = nullptr;
    };

    /// Throws DeadlineReached and MemoryLimitReached.
    void run(const Input& input, const Context& context);

    /// Cheapest first.
    [[nodiscard]] std::span<const Arrival> arrivals(Location location, std::size_t load) const {
        const std::size_t bucket = load * locations_ + location;
        return {arrivals_.data() + first_arrival_[bucket], arrivals_.data() + first_arrival_[bucket + 1]};
    }
    /// The cheapest arrival with at most this load.
    [[nodiscard]] Cost cheapest(Location location, std::size_t load) const {
        return cheapest_[load * locations_ + location];
    }
    [[nodiscard]] const Word* memory(LabelId label) const { return &memories_[label * words_]; }
    /// The label's orientations, last first.
    [[nodiscard]] std::vector<std::size_t> path(LabelId label) const;
    /// Gives the arrivals to a search in the other direction.
    void offer_as(NgCompletionBounds& ng_bounds) const;
    [[nodiscard]] std::size_t label_count() const { return labels_.size(); }

private:
    struct Label {
        Cost cost = 0;
        LabelId parent = 0;
        std::uint32_t orientation = 0;
    };

    /// The current level's labels at an exit: a range of labels_, cheapest first.
    struct Departures {
        Location exit = 0;
        LabelId first = 0;
        LabelId end = 0;
    };

    [[nodiscard]] Cost completed_cost(const Input& input, Location location, std::size_t load,
                                      Cost cost) const;
    template <typename Item, typename Remember, typename Keep>
    void select(const Input& input, Location location, std::size_t load, ParetoFront& front,
                std::vector<Item>& items, const Remember& remember, const Keep& keep);
    void prepare(const Input& input);
    void settle_labels(const Input& input, std::size_t load);
    void gather_arrivals(const Input& input, std::size_t load, Location location);
    void settle_arrivals(const Input& input, std::size_t load, Location location);
    void extend(const Input& input, const Arrival& arrival, std::size_t load, Location location);

    std::size_t words_ = 1;
    std::size_t locations_ = 0;
    /// Label 0 is the empty route.
    std::vector<Label> labels_;
    std::vector<Word> memories_;
    /// By load, then location.
    std::vector<Arrival> arrivals_;
    std::vector<std::size_t> first_arrival_;
    std::vector<Cost> cheapest_;

    std::vector<std::vector<std::uint32_t>> starting_at_;
    /// For each location, the union of the neighbourhoods of the services that start there.
    std::vector<Word> relevant_at_;
    std::vector<ParetoFront> exit_fronts_;
    std::vector<ParetoFront> arrival_fronts_;
    /// By load: extensions that are not settled yet.
    std::vector<std::vector<Label>> waiting_;

    // Buffers for one level.
    std::vector<Departures> departures_;
    std::vector<std::vector<Label>> by_exit_;
    std::vector<Label> kept_;
    std::vector<Arrival> candidates_;
    std::vector<std::pair<Cost, std::size_t>> ranking_;
    std::vector<Word> scratch_;
};

}  // namespace routebench
