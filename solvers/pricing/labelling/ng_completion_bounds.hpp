#pragma once

#include <vector>

#include "solvers/pricing/labelling/neighbourhoods.hpp"

namespace routebench {

/// Completion bounds that heed a label's memory: the paths to the depot that a search in the other direction
/// found with smaller neighbourhoods. A label that none of them completes cheaply enough is of no use with
/// larger ones, since every ng-route is one under smaller neighbourhoods too.
class NgCompletionBounds {
public:
    /// Makes room for the paths from each location, which are then given cheapest first.
    void reset(std::size_t locations, std::size_t words);
    void append(Location location, Cost cost, std::size_t load, const Word* memory);

    /// The cost of the cheapest path from `location` that fits in `room` and remembers nothing in `memory`,
    /// or infinity if that is not below `budget`. The room must never grow from one call to the next: paths
    /// that no longer fit are dropped.
    Cost cheapest(Location location, std::size_t room, Cost budget, const Word* memory);

private:
    struct Paths {
        std::size_t room = no_index;
        std::vector<Cost> costs{};
        std::vector<std::size_t> loads{};
        std::vector<Word> memories{};
    };

    std::size_t words_ = 1;
    std::vector<Paths> paths_;
};

}  // namespace routebench
