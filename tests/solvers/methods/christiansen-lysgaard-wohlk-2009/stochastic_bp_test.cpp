#include "problems/checking/checker.hpp"
#include "problems/checking/simulation.hpp"
#include "problems/model/expected_failures.hpp"
#include "problems/model/instance_options.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/segment_costs.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/reference.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {

TEST_CASE("the optimum lies between sd-bp's bounds and they are within epsilon", "[slow]") {
    const std::vector<std::map<std::string, std::string>> variants{
        {{"epsilon", "0.01"}},
        {{"epsilon", "0.001"}, {"heuristic_iterations", "0"}},
        {{"epsilon", "0.05"},
         {"heuristic_iterations", "0"},
         {"fleet_row", "false"},
         {"node_order", "depth-first"}},
        {{"epsilon", "0.01"}, {"heuristic_iterations", "0"}, {"branching", "demand"}},
        SolverRegistry::built_in().find("sd-bp").info().with_preset("paper", {{"epsilon", "0.01"}})};
    double branched = 0;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp_sd, 4 + seed % 4, seed);
        const Cost optimum = best_cost(instance);
        for (const auto& settings : variants) {
            Reports reports =
                prove(instance, {"sd-bp", settings}, optimum, std::stod(settings.at("epsilon")));
            branched += reports.counters["nodes"] > 1 ? 1 : 0;
        }
    }
    CHECK(branched > 100);
}

TEST_CASE("sd-bp's tree is finite where a route costs nothing") {
    // The route for (2,3) alone is free, so the LP can raise the depot's degree at will.
    const Instance instance(
        {.vertex_count = 4,
         .edges = {{1, 2, 19, 8, true}, {3, 0, 18, 13, true}, {2, 3, 0, 8, true}, {0, 1, 0, 10, true}},
         .depot = 3,
         .capacity = 26,
         .problem = Problem::carp_sd});
    prove(instance, {"sd-bp", {{"nodes", "1000"}}}, best_cost(instance), 0.01);
}

TEST_CASE("the checker's cost of failures lies between the segments' bounds") {
    const Load capacity = GENERATE(1, 7, 160, 60'000);
    for (const std::size_t segments : {1U, 4U, 400U}) {
        stochastic::SegmentCosts costs(capacity, segments);
        for (const Load demand : {Load{1}, (capacity + 1) / 2, capacity}) {
            for (const Load before : {Load{0}, (capacity - demand) / 2, capacity - demand}) {
                CAPTURE(capacity, segments, demand, before);
                const Cost exact = expected_failure_cost({10, demand, 25, 21}, before, capacity);
                const ServedStreet street{10, demand, 25, 21};
                const Cost lower = costs.lower(street, before + demand);
                const Cost spread = costs.spread(street, before + demand);
                CHECK(lower <= exact + 1e-6);
                CHECK(exact <= lower + spread + 1e-6);
                CHECK(spread <= 20.0 / static_cast<double>(segments));
            }
        }
    }
}

TEST_CASE("a simulation's mean agrees with the checker's expected cost") {
    std::size_t covered = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp_sd, 7, seed);
        // The deterministic plan fills its vehicles, so it fails often.
        const Reports plan =
            solve(derive_instance(instance, {{"problem", "carp"}}), {"heuristic", {{"iterations", "300"}}});
        const auto& [solution, planned] = plan.solutions.back();
        const Simulation simulation = simulate(instance, solution, 20'000, seed);
        const Cost error = std::abs(simulation.mean_cost - check_solution(instance, solution).cost);
        CHECK_THAT(simulation.planned_cost, near(planned));
        CHECK(error <= 2.5 * simulation.margin + 1e-3);
        covered += error <= simulation.margin + 1e-9 ? 1 : 0;
    }
    // A 95% interval covers 38 of 40 on average.
    CHECK(covered >= 34);
}

TEST_CASE("sd-bp's root bounds lie in the reference's ranges", "[slow]") {
    const PublishedFigures reference = figures_in({"tests/data/carp-sd-root-bounds.csv"});
    std::size_t compared = 0;
    const std::vector<Instance> instances = public_instances({"wohlk-a", "gdb", "kshs", "val", "egl"});
    for (const Instance& instance : instances) {
        if (!reference.find(instance.name(), "segments")) {
            continue;
        }
        CAPTURE(instance.name());
        const Reports reports = solve(derive_instance(instance, {{"problem", "carp-sd"}}),
                                      {"sd-bp", {{"nodes", "1"}, {"heuristic_iterations", "0"}}});
        CHECK(reports.counters.at("segments") == figure(reference, instance.name(), "segments"));
        CHECK(reports.root >= figure(reference, instance.name(), "lower_recourse_at_1_percent") - 0.01);
        CHECK(reports.root <= figure(reference, instance.name(), "exact_recourse") + 0.01);
        ++compared;
    }
    CHECK(compared == (instances.empty() ? 0 : 66));
}

TEST_CASE("the printed bounds of A13A need the segments in steps of ten") {
    for (const Instance& plain : public_instances({"A13A"})) {
        const Instance instance = derive_instance(plain, {{"problem", "carp-sd"}});
        const Reports reports = solve(instance, {"sd-bp", {{"segment_step", "10"}, {"exhaust", "true"}}});
        CHECK_THAT(reports.root, near(204.56, 0.005));
        CHECK_THAT(reports.bound(), near(207.32, 0.005));
        CHECK_THAT(solve(instance, {"sd-bp"}).root, near(204.55, 0.005));
    }
}

TEST_CASE("the printed root bound of A10B needs the fleet row") {
    for (const Instance& plain : public_instances({"A10B"})) {
        const Instance instance = derive_instance(plain, {{"problem", "carp-sd"}});
        CHECK_THAT(solve(instance, {"sd-bp"}).root, near(72.31, 0.01));
        CHECK_THAT(solve(instance, {"sd-bp", {{"fleet_row", "false"}}}).root, near(70.61, 0.01));
    }
}

}  // namespace routebench::test
