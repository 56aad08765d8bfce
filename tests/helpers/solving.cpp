#include "tests/helpers/solving.hpp"

#include <algorithm>

#include "problems/checking/checker.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/catch.hpp"

namespace routebench::test {

Cost Reports::bound() const {
    return bounds.empty() ? -infinity : std::ranges::max(bounds);
}

void Reports::stats(const Measures& measures) {
    for (const Measure& measure : measures) {
        counters[std::string(measure.name)] = measure.value;
    }
}

void Reports::trace(const Measures& /*measures*/) {
    if (++trace_points == stop_at_point) {
        throw DeadlineReached();
    }
}

Reports solve(const Instance& instance, const Attempt& attempt) {
    static const SolverRegistry registry = SolverRegistry::built_in();
    const Solver& solver = registry.find(attempt.solver);
    Reports reports;
    reports.stop_at_point = attempt.stop_at_point;
    const Context context{reports, Deadline(attempt.seconds), 1, attempt.memory_mb};
    reports.outcome = solver.solve(instance, Parameters(solver.info().parameters, attempt.settings), context);
    return reports;
}

Cost bound_of(const Instance& instance, const Attempt& attempt) {
    CAPTURE(instance.name(), attempt.solver);
    const Reports reports = solve(instance, attempt);
    REQUIRE(to_string(reports.outcome.status) == "bound");
    CHECK_THAT(reports.root, near(reports.bound(), 1e-5 + 1e-10 * reports.bound()));
    checked_cost(instance, reports);
    return reports.bound();
}

Cost checked_cost(const Instance& instance, const Reports& reports) {
    Cost best = infinity;
    for (const auto& [solution, cost] : reports.solutions) {
        const std::vector<std::string> faults = check_solution(instance, solution, cost).faults;
        CAPTURE(faults);
        CHECK(faults.empty());
        best = std::min(best, cost);
    }
    return best;
}

Reports prove(const Instance& instance, const Attempt& attempt, Cost optimum, double gap) {
    std::string settings;
    for (const auto& [name, value] : attempt.settings) {
        settings.append(name).append("=").append(value).append(" ");
    }
    CAPTURE(instance.name(), to_string(instance.problem()), attempt.solver, settings, optimum);
    Reports reports = solve(instance, attempt);
    const Cost cost = checked_cost(instance, reports);
    CHECK(to_string(reports.outcome.status) == (optimum < infinity ? "optimal" : "infeasible"));
    if (optimum < infinity) {
        constexpr Cost margin = 1e-4;
        CHECK(std::max(reports.root, reports.bound()) <= optimum + margin);
        CHECK(cost >= optimum - margin);
        CHECK(cost <= (1 + gap) * reports.bound() + margin);
    }
    return reports;
}

}  // namespace routebench::test
