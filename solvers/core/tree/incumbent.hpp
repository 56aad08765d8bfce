#pragma once

#include <optional>

#include "solvers/core/services/cost_step.hpp"
#include "solvers/core/services/services.hpp"

namespace routebench {

/// The best solution so far, and what a bound must reach to show that there is no better one.
///
/// If all costs are multiples of a step, such as 1 or 0.1, a better solution is better by a step, and the
/// proof is exact: it assumes only that an LP's bound errs by less than half a step. Otherwise a solution
/// within 1e-5 + 1e-10 cost of a bound is optimal, and ScaledCostSolver keeps that below 1e-7 of the optimum.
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
    void lower_cutoff(Cost cutoff) { cutoff_limit_ = std::min(cutoff_limit_, cutoff); }
    /// A price for an artificial solution, safely above every cutoff from now on. Throws NumericalLimit if
    /// CLP could not take it.
    [[nodiscard]] Cost artificial_price() const;
    /// All solutions cost a multiple of this. 0 if we know of no such number.
    [[nodiscard]] Cost step() const { return step_.size(); }
    /// For a MIP: a solution of interest beats any other by more than this, with a margin for the LP's error.
    [[nodiscard]] Cost least_improvement() const;
    /// The bound that follows from an LP's, allowing for its tolerances. At most the solution's cost.
    [[nodiscard]] Cost rounded(Cost bound) const;

private:
    /// A bound from here on proves the solution optimal.
    [[nodiscard]] Cost proving_bound() const;

    const Services& services_;
    ProgressSink& progress_;
    double relative_gap_;
    CostStep step_;
    /// How far an LP's bound may lie above the truth.
    Cost bound_error_;
    Cost cutoff_limit_;
    std::optional<Solution> solution_;
    Cost cost_ = infinity;
};

}  // namespace routebench
