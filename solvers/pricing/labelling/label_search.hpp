#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/pricing/labelling/completion_bounds.hpp"
#include "solvers/pricing/labelling/labels.hpp"
#include "solvers/pricing/labelling/ng_completion_bounds.hpp"
#include "solvers/pricing/labelling/pareto_front.hpp"

namespace routebench {

using LabelId = std::uint32_t;

/// A partial route that has travelled to a location, where it may do a service or meet another.
struct Arrival {
    Cost cost = 0;
    LabelId label = 0;
};

/// One direction of the labelling as release 0.2 had it, and as a front of bucket::LabelSweep: the
/// undominated ng-paths from the depot, up to a given load, as they arrive at each location. No solver uses
/// it.
class LabelSearch {
public:
    struct Input {
        const Services& services;
        /// The reduced cost of each orientation.
        std::span<const Cost> costs;
        const Neighbourhoods& neighbourhoods;
        /// These and `ways_home` could only drop paths that are of no use. They are not looked at.
        const CompletionBounds& bounds;
        /// The heaviest label to keep.
        std::size_t most_load = 0;
        /// join_labels() looks for routes that cost less.
        Cost threshold = 0;
        /// As in bucket::LabelSweep.
        std::size_t beam = 0;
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
    [[nodiscard]] const Word* memory(LabelId label) const { return labels_.bits(label); }
    /// The label's orientations, last first.
    [[nodiscard]] std::vector<std::size_t> path(LabelId label) const;
    /// Gives the arrivals to a search in the other direction.
    void offer_as(NgCompletionBounds& ng_bounds) const;
    [[nodiscard]] std::size_t label_count() const { return labels_.size(); }

private:
    void add_arrivals(const Services& services, std::size_t load, Location location, ParetoFront& front);
    /// The part of a label's memory that a service which starts at the location can keep.
    [[nodiscard]] std::vector<Word> memory_at(LabelId label, Location location) const;

    std::size_t words_ = 1;
    std::size_t locations_ = 0;
    bucket::Labels labels_;
    /// By load, then location.
    std::vector<Arrival> arrivals_;
    std::vector<std::size_t> first_arrival_;
    std::vector<Cost> cheapest_;
    /// For each location, the union of the neighbourhoods of the services that start there.
    std::vector<Word> relevant_at_;
};

}  // namespace routebench
