#include "problems/model/features.hpp"

#include "problems/checking/checker.hpp"
#include "problems/model/decimal_loads.hpp"
#include "problems/model/instance_options.hpp"
#include "solvers/solver.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"

namespace routebench::test {
namespace {

/// The depot is at 0 on a line, and the two customers at 3 and 7. Serving one takes 2.
InstanceData on_a_line(Problem problem) {
    return {.name = "line",
            .vertex_count = 3,
            .capacity = 10,
            .problem = problem,
            .demands = {0, 1, 1},
            .distances = {.metric = Metric::euclidean, .points = {{0, 0}, {3, 0}, {7, 0}}, .node_count = 3},
            .service_times = {0, 2, 2}};
}

const Solution one_route{{{.visits = {{0}, {1}}}}};
using Faults = std::vector<std::string>;

class Declared final : public Solver {
public:
    using Solver::Solver;

private:
    [[nodiscard]] Status run(const Instance& /*instance*/, const Parameters& /*parameters*/,
                             const Context& /*context*/) const override {
        return Status::bound;
    }
};

}  // namespace

TEST_CASE("the table of problems is in the order of their enumerators") {
    for (const ProblemDefinition& definition : problem_definitions) {
        CHECK(&definition_of(definition.problem) == &definition);
        CHECK(parse_problem(definition.name) == definition.problem);
    }
    for (const std::string_view name : feature_names()) {
        CHECK(to_string(parse_feature(name)) == name);
    }
}

TEST_CASE("a solver is refused by the name of the feature that it lacks or needs") {
    const Declared plain({.name = "plain", .handles = {Feature::roads}});
    CHECK(plain.info().problems == std::vector{Problem::carp});
    CHECK_FALSE(plain.why_refused(parse(kite)));
    CHECK_THROWS_WITH(
        plain.require_problem(derive_instance(parse(kite), {{"max_duration", "50"}})),
        "plain does not solve kite, which is carp: it does not handle a limit on a route's duration");
    const Declared timed(
        {.name = "timed", .handles = {Feature::roads, Feature::windows}, .needs = {Feature::windows}});
    CHECK(timed.info().problems == std::vector{Problem::carp_tw});
    CHECK_THROWS_WITH(timed.require_problem(parse(kite)), contains("it needs time windows"));
}

TEST_CASE("a solver that lists all_problems takes no other problem and no limit on duration") {
    const Declared listed({.name = "listed", .problems = all_problems()});
    const Instance plain(on_a_line(Problem::cvrp));
    CHECK_FALSE(listed.why_refused(plain));
    CHECK(listed.why_refused(derive_instance(plain, {{"max_duration", "50"}})));
    CHECK(listed.why_refused(Instance(on_a_line(Problem::vrptw))));
    CHECK(listed.why_refused(derive_instance(parse(kite), {{"problem", "mcgrp"}})));
}

TEST_CASE("settings override a preset") {
    const SolverInfo info{.name = "some", .presets = paper_and_tuned({{"cuts", "false"}, {"columns", "1"}})};
    using Settings = std::map<std::string, std::string>;
    CHECK(info.with_preset("paper", {{"columns", "5"}}) == Settings{{"cuts", "false"}, {"columns", "5"}});
    CHECK(info.with_preset("tuned").empty());
    CHECK_THROWS_WITH(info.with_preset("papre"), contains("'paper'"));
}

TEST_CASE("service times count in a route's duration and not in its cost") {
    // It drives 3 + 4 + 7 and serves for 2 + 2.
    const Instance plain(on_a_line(Problem::cvrp));
    const Verdict verdict = check_solution(derive_instance(plain, {{"max_duration", "18"}}), one_route);
    CHECK(verdict.accepted());
    CHECK(verdict.cost == 14);
    CHECK(check_solution(derive_instance(plain, {{"max_duration", "17"}}), one_route).faults ==
          Faults{"route 1 takes 18, above the limit of 17 on a route's duration"});
    CHECK(why_infeasible(derive_instance(plain, {{"max_duration", "15"}})) ==
          "a route that serves customer 2 (node 3) cannot end before time 16, and must end by 15");
}

TEST_CASE("a vehicle waits for a customer and is back before its depot closes") {
    // It leaves at 1, waits from 4 to 10, serves until 12, reaches the second at 16, and is back at 25.
    InstanceData data = on_a_line(Problem::vrptw);
    data.windows = {{1, 25}, {10, 10}, {0, 16}};
    CHECK(check_solution(Instance(data), one_route).accepted());
    data.windows = {{1, 24}, {10, 10}, {0, 15}};
    CHECK(check_solution(Instance(data), one_route).faults ==
          Faults{"route 1 reaches customer 2 (node 3) at time 16, after its window closed at 15",
                 "route 1 is back at time 25, after its depot closed at 24"});
}

TEST_CASE("a customer that only a detour reaches in time is not called infeasible") {
    InstanceData data = on_a_line(Problem::vrptw);
    data.distances = {.matrix = {0, 1, 50, 1, 0, 1, 50, 1, 0}, .node_count = 3};
    data.windows = {{}, {}, {0, 4}};
    CHECK(check_solution(Instance(data), one_route).accepted());
    CHECK_FALSE(why_infeasible(Instance(data)));
    data.windows.back().closes = 1;
    CHECK_THAT(why_infeasible(Instance(data)).value_or(""), contains("cannot be reached before time 2"));
}

TEST_CASE("a required vertex is served where it lies") {
    InstanceData data = derive_instance(parse(kite), {{"problem", "mcgrp"}, {"capacity", "20"}}).data();
    data.edges.push_back(Edge::required_vertex(3, 1));
    const Instance instance(data);
    CHECK(facts_of(instance).at("required_edges") == 4);
    CHECK(facts_of(instance).at("required_vertices") == 1);
    // The triangle costs 12, and the dead end 5 + 6 + 7.
    Solution solution{{{.visits = {{0}, {1}, {2, true}, {3}}}}};
    CHECK(check_solution(instance, solution).faults == Faults{"vertex 4 is not served"});
    solution.routes.front().visits.push_back({4});
    CHECK(check_solution(instance, solution, 30).accepted());
}

TEST_CASE("a claimed cost must be right however small it is") {
    CHECK(matches_claim(524.611, 524.61));
    CHECK(matches_claim(1.004, 1.00));
    CHECK_FALSE(matches_claim(1.7e-6, 2.2e-6));
    CHECK_FALSE(matches_claim(0.004, 0));
    CHECK(matches_claim(0, 0));
}

TEST_CASE("distances are cut off at one decimal or follow the great circle") {
    NodeDistances distances{
        .metric = Metric::euclidean, .points = {{0, 0}, {2, 2}}, .node_count = 2, .truncated = true};
    CHECK(distances.between(0, 1) == 2.8);
    // From the equator to the pole is a quarter of 2 pi 6371.0088 km.
    distances = {.metric = Metric::great_circle, .points = {{0, 30}, {90, 0}}, .node_count = 2};
    CHECK_THAT(distances.between(0, 1), near(10007.557, 1e-3));
}

TEST_CASE("decimal loads are scaled exactly") {
    CHECK(DecimalLoad::parse("0.29")->times(100) == 29);
    CHECK(DecimalLoad::parse("1.5e3")->text() == "1500");
    CHECK(DecimalLoad::parse("2.0590")->times(100) == 205);
    CHECK(DecimalLoad{2050, 1000}.text() == "2.05");
    CHECK_FALSE(DecimalLoad::parse("0.30000000000000004"));
    CHECK_FALSE(DecimalLoad::parse("1e12")->times(10));
}

}  // namespace routebench::test
