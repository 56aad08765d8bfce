#include "tests/support/best_solution.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_problems.hpp"
#include "tests/support/solving.hpp"

namespace routebench::test {

TEST_CASE("the heuristic finds the optimum of small instances of every problem") {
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

}  // namespace routebench::test
