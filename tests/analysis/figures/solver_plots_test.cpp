#include "analysis/figures/solver_plots.hpp"

#include "tests/analysis/made_up_results.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

/// A is 0, 1, 2 and 5 percent above the best found, and its last run was stopped. B has no solution.
Results results_with_costs() {
    Results results = results_of({1, 1, 1, 1, 1, 1, 10, 1});
    for (std::size_t instance = 0; instance < 4; ++instance) {
        results.instances[instance].best_found = 100;
        record_at(results, 2 * instance).upper_bound = std::array{100, 101, 102, 105}.at(instance);
    }
    return results;
}

}  // namespace

TEST_CASE("a profile of costs shows the gap") {
    const Plot plot =
        plot_solvers({SolverPlotKind::profile, Formula("upper_bound"), "upper_bound"}, results_with_costs());
    CHECK(!plot.log_x);
    CHECK_THAT(plot.csv,
               contains("A (4 of 4 with a solution)") && contains("0,0.25,\n1,0.5,\n2,0.75,\n5,1,\n"));
}

TEST_CASE("a box plot has the quartiles of each family") {
    // The quartiles lie at the positions 0.75, 1.5 and 2.25.
    CHECK_THAT(plot_solvers({SolverPlotKind::box, Formula("gap"), "gap"}, results_with_costs()).csv,
               contains("A: greatest\nf,0,0.75,1.5,2.75,5\n"));
}

TEST_CASE("the axis of time starts at 0") {
    Plot plot = plot_convergence(
        {{Record{.upper_bound = 5, .seconds = 20, .improvements = {{0.001, 9}, {3, 5}}}, "A"}});
    plot.name = "p";
    const TemporaryFolder folder;
    draw_plot(plot, folder.path());
    CHECK_THAT(folder.read("p.svg"), contains("> 20</tspan>") && !contains(">-"));
}

}  // namespace routebench::test
