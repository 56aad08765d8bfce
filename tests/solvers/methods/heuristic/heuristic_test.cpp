#include "problems/model/instance_options.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {

TEST_CASE("the heuristic finds the optimum of small instances of every problem", "[slow]") {
    const Problem problem = parse_problem(problem_names.at(GENERATE(range(0, 8))));
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        CAPTURE(to_string(problem), seed);
        const Instance instance = random_problem(problem, 4 + seed % 4, seed);
        const Cost optimum = best_cost(instance);
        const Reports reports = solve(instance, {"heuristic", {{"iterations", "6000"}}});
        CHECK((reports.outcome.status == Status::feasible) == (optimum < infinity));
        CHECK_THAT(std::min(1e9, checked_cost(instance, reports)), near(std::min(1e9, optimum), 1e-4));
    }
}

TEST_CASE("with an iteration limit the seed decides the heuristic's result") {
    const Instance instance = random_problem(Problem::acvrp, 40, 3);
    const Attempt attempt{"heuristic", {{"iterations", "5000"}}};
    const Reports first = solve(instance, attempt);
    REQUIRE_FALSE(first.solutions.empty());
    CHECK(first.solutions == solve(instance, attempt).solutions);
}

TEST_CASE("a plan that ignores failures is the deterministic optimum, at its expected cost", "[slow]") {
    std::size_t dearer = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp_sd, 6, seed);
        const Reports plan =
            solve(instance, {"heuristic", {{"iterations", "3000"}, {"ignore_failures", "true"}}});
        CHECK_THAT(plan.counters.at("planned_cost"),
                   near(best_cost(derive_instance(instance, {{"problem", "carp"}})), 1e-4));
        const Cost excess = checked_cost(instance, plan) - best_cost(instance);
        CHECK(excess >= -1e-4);
        dearer += excess > 1e-2 ? 1 : 0;
    }
    CHECK(dearer > 0);
}

}  // namespace routebench::test
