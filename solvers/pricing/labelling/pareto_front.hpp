#pragma once

#include <vector>

#include "solvers/pricing/labelling/neighbourhoods.hpp"

namespace routebench {

/// Partial routes at one place that no other dominates in both cost and memory. All that it holds are as
/// light as any that are offered later, so load needs no comparing.
class ParetoFront {
public:
    void reset(std::size_t words);
    /// Adds the entry unless one that is held costs no more and remembers no more. Returns whether it did.
    bool offer(Cost cost, const Word* memory);
    /// The cost from which nothing can be added, since an entry without memory costs that much.
    [[nodiscard]] Cost threshold() const { return threshold_; }
    /// Its name in release 0.2.
    [[nodiscard]] Cost ceiling() const { return threshold(); }

private:
    std::size_t words_ = 1;
    Cost threshold_ = infinity;
    /// Cheapest first.
    std::vector<Cost> costs_;
    std::vector<Word> memories_;
};

}  // namespace routebench
