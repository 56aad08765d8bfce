#pragma once

#include "analysis/figures/plot.hpp"
#include "analysis/tables/table_spec.hpp"

// The plots that set solvers against each other. Each has no series if no run gives it a point.
namespace routebench {

enum class SolverPlotKind { profile, cactus, scatter, convergence, box };

struct SolverPlotSpec {
    SolverPlotKind kind = SolverPlotKind::profile;
    Formula value;
    std::string value_text{};
    /// Labels. Empty for all solvers.
    std::vector<std::string> solvers{};
    /// Smaller values count as this, since the axes are logarithmic.
    double least = 0.001;
};

/// - profile: the share of the instances and seeds on which a solver is within a factor of the best
///   (Dolan and Moré 2002). An unfinished run is within none. For costs, whose ratios are all near 1, it is
///   the share with at most a gap.
/// - cactus: how many runs a solver finishes within a value.
/// - scatter: the second solver's value against the first's.
/// - convergence: the mean primal gap over time.
/// - box: the least and greatest value and the quartiles, by family.
Plot plot_solvers(const SolverPlotSpec& spec, const Results& results);

/// A run that a figure shows.
struct TracedRun {
    Record record{};
    std::string name{};
};

/// Each run's best solution and lower bound over time.
Plot plot_convergence(const std::vector<TracedRun>& runs);

}  // namespace routebench
