#pragma once

#include <optional>

#include "solvers/core/services/services.hpp"

namespace routebench {

/// The best solution so far, and what a bound must reach to show that there is no better one.
class Incumbent {
public:
    /// The references must outlive this object. Solutions within `relative_gap` of a bound are good enough.
    Incumbent(const Services& services, ProgressSink& progress, double relative_gap = 0);

    /// Takes a feasible solution, and reports it if it is the best. Returns whether it is.
    bool offer(const Solution& solution);

    [[nodiscard]] const std::optional<Solution>& solution() const { return solution_; }
    /// Infinite without a solution.
    [[nodiscard]] Cost cost() const { return cost_; }
    /// A node whose bound reaches this holds nothing of interest. Without a solution it is finite, and above
    /// the cost of any.
    [[nodiscard]] Cost cutoff() const;
    /// Makes nodes of no interest from this bound on, whatever the solution costs.
    void lower_cutoff(Cost cutoff) { ceiling_ = std::min(ceiling_, cutoff); }
    /// A price for an artificial solution, safely above every cutoff from now on.
    [[nodiscard]] Cost artificial_price() const;
    /// All solutions cost a multiple of this. 0 if we know of no such number.
    [[nodiscard]] Cost step() const { return step_; }
    /// The bound that follows from an LP's, allowing for its tolerances. At most the solution's cost.
    [[nodiscard]] Cost rounded(Cost bound) const;

private:
    const Services& services_;
    ProgressSink& progress_;
    double relative_gap_;
    Cost step_;
    Cost ceiling_;
    std::optional<Solution> solution_;
    Cost cost_ = infinity;
};

}  // namespace routebench
