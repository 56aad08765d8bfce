#include "problems/generators/carp_generator.hpp"
#include "problems/model/instance_options.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/exhaustive.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

constexpr Oddities five_with_demand{.most_services = 5, .services_without_demand = false};

/// The loop's parameters, in a different combination for each seed.
std::map<std::string, std::string> loop_settings(std::uint64_t seed) {
    return {{"smoothing", std::vector{"0", "0.6", "0.99"}[seed % 3]},
            {"columns", seed % 2 == 0 ? "1" : "60"},
            {"clean_up", seed % 5 < 2 ? "0.5" : "0"}};
}

std::vector<std::string> bounding_solvers() {
    return {"ne-c", "ne-s", "ne-sh", "e-d", "e-u", "e-m", "e-l", "one-index", "cut-and-price"};
}

}  // namespace

TEST_CASE("the non-elementary solvers give the LP over all listed routes", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 120U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed, {.most_services = 4, .services_without_demand = false});
    const Cost expected = covering_bound(instance, 0);
    std::map<std::string, std::string> settings = loop_settings(seed);
    settings["selection"] = seed % 7 < 3 ? "per-load" : "per-edge";
    settings["start"] = seed % 11 < 5 ? "single-edge" : "heuristic";
    for (const char* const solver : {"ne-c", "ne-s", "ne-sh"}) {
        CHECK_THAT(bound_of(instance, {solver, settings}), near(expected));
    }
}

TEST_CASE("k-cycle elimination gives the LP over all routes without short cycles") {
    const std::uint64_t seed = GENERATE(range(0U, 60U));
    const std::size_t k = GENERATE(1U, 2U, 3U);
    CAPTURE(seed, k);
    const Instance instance = random_instance(seed, five_with_demand);
    CHECK_THAT(bound_of(instance, {"ne-s", {{"k_cycles", std::to_string(k)}}}),
               near(covering_bound(instance, k)));
}

TEST_CASE("the MIP solvers give the LP over all elementary routes", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 80U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    const Cost expected = covering_bound(instance, elementary);
    std::map<std::string, std::string> settings = loop_settings(seed);
    settings["start"] = seed % 7 < 5 ? "single-edge" : "heuristic";
    settings["cutoff"] = seed % 11 < 5 ? "true" : "false";
    settings["zero_half_cuts"] = seed % 17 < 12 ? "true" : "false";
    settings["connectivity_cuts"] = seed % 13 < 6 ? "true" : "false";
    for (const char* const solver : {"e-d", "e-u", "e-m"}) {
        CHECK_THAT(bound_of(instance, {solver, settings}), near(expected));
    }
}

TEST_CASE("it is a MIP that ends a MIP solver's run") {
    // Here the starting columns are optimal already, and LB_NE is as high as LB_E.
    const Instance far_edge({.vertex_count = 3, .edges = {{1, 2, 1, 1, true}, {0, 1, 4}}, .capacity = 1});
    const Reports reports = solve(far_edge, {"e-m"});
    CHECK_THAT(reports.bound(), near(4 + 1 + 1 + 4));
    CHECK(reports.counters.at("mip_searches") == 1);
}

TEST_CASE("e-l gives the LP over all elementary routes", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 300U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed, {.most_services = 7});
    std::map<std::string, std::string> settings = loop_settings(seed);
    settings["neighbours"] = std::to_string(1 + seed % 7);
    CHECK_THAT(bound_of(instance, {"e-l", settings}), near(covering_bound(instance, elementary)));
}

TEST_CASE("e-l and e-m agree where routes are too long to list", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 6U));
    CAPTURE(seed);
    const Instance instance = generate_carp(
        {.vertices = 12, .edges = 16, .required_edges = 14, .capacity = 40, .vehicles = 2, .seed = seed});
    CHECK_THAT(bound_of(instance, {"e-l", {{"neighbours", "2"}}}), near(bound_of(instance, {"e-m"}), 1e-4));
}

TEST_CASE("one-index gives the LP with the cuts of all sets") {
    const std::uint64_t seed = GENERATE(range(0U, 200U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed, {.most_services = 10});
    const Cost expected = one_index_bound(instance, all_deadhead_cuts(instance));
    CHECK_THAT(bound_of(instance, {"one-index"}), near(expected));
    CHECK(bound_of(instance, {"one-index", {{"separation", "heuristic"}}}) <= expected + 1e-6);
}

TEST_CASE("cut-and-price gives the LP with all routes and all cuts", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 150U));
    const bool elementary_routes = GENERATE(false, true);
    CAPTURE(seed, elementary_routes);
    const Instance instance =
        random_instance(seed, {.most_services = 7, .services_without_demand = elementary_routes});
    const Cost expected = cut_and_price_bound(instance, elementary_routes);
    std::map<std::string, std::string> settings = loop_settings(seed);
    settings["routes"] = elementary_routes ? "elementary" : "non-elementary";
    CHECK(bound_of(instance, {"cut-and-price", settings}) <= expected + 1e-5);
    settings["separation"] = "exact";
    CHECK_THAT(bound_of(instance, {"cut-and-price", settings}), near(expected));
}

TEST_CASE("no solver's bound is above the optimum", "[slow]") {
    const std::uint64_t seed = GENERATE(range(1000U, 1100U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    const Cost best = optimum(instance);
    for (const std::string& solver : bounding_solvers()) {
        CHECK(bound_of(instance, {solver}) <= best + 1e-6);
    }
}

TEST_CASE("a run that is stopped early has a valid Lagrangian bound", "[slow]") {
    const char* const solver = GENERATE("ne-c", "ne-s", "e-m", "e-l", "cut-and-price");
    CAPTURE(solver);
    const Instance instance =
        generate_carp({.vertices = 9, .edges = 12, .required_edges = 10, .capacity = 20, .vehicles = 3});
    Attempt attempt{solver, {{"columns", "2"}}};
    if (attempt.solver == "e-m") {
        attempt.settings["start"] = "single-edge";
    }
    const Reports whole = solve(instance, attempt);
    for (attempt.stop_at_point = 1; attempt.stop_at_point <= whole.trace_points; attempt.stop_at_point += 3) {
        const Reports stopped = solve(instance, attempt);
        CHECK(stopped.outcome.status == Status::time_limit);
        CHECK(stopped.bound() <= whole.counters.at("master_value") + 1e-6);
        CHECK(stopped.root == -infinity);
    }
    attempt.stop_at_point = whole.trace_points;
    CHECK(solve(instance, attempt).bound() > instance.required_cost());
}

TEST_CASE("bounds scale with costs that are huge or tiny", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 25U));
    const double factor = GENERATE(1e-9, 1e6, 1e11);
    const Instance instance = random_instance(seed);
    InstanceData dear = instance.data();
    for (Edge& edge : dear.edges) {
        edge.cost *= factor;
        edge.demand *= 1'000'000;
    }
    dear.capacity *= 1'000'000;
    for (const char* const solver : {"ne-c", "ne-sh", "e-m", "e-l", "one-index"}) {
        CAPTURE(seed, factor, solver);
        CHECK_THAT(bound_of(Instance(dear), {solver}) / factor, near(bound_of(instance, {solver})));
    }
}

TEST_CASE("a route may serve the dearest edge thousands of times") {
    // 2000 services fill a vehicle and cost 2e15, which CLP could not take. Each pays for its own pass.
    const Instance dear({.vertex_count = 2, .edges = {{0, 1, max_cost, 1, true}}, .capacity = 2000});
    CHECK_THAT(bound_of(dear, {"ne-s"}) / max_cost, near(1));
    CHECK_THAT(bound_of(dear, {"e-m"}) / max_cost, near(2));
}

TEST_CASE("large loads without a common divisor give the right bounds") {
    const std::uint64_t seed = GENERATE(range(0U, 40U));
    CAPTURE(seed);
    InstanceData data = random_instance(seed, five_with_demand).data();
    for (std::size_t index = 0; index < data.edges.size(); ++index) {
        data.edges[index].demand =
            std::max<Load>(0, data.edges[index].demand * 1'000'003 - static_cast<Load>(1000 * index));
    }
    data.capacity *= 1'000'003;
    const Instance instance(data);
    CHECK_THAT(bound_of(instance, {"one-index"}),
               near(one_index_bound(instance, all_deadhead_cuts(instance))));
    // The starting columns' tables do not fit, and the MIP does without them.
    CHECK_THAT(bound_of(instance, {.solver = "e-m", .memory_mb = 1}),
               near(covering_bound(instance, elementary)));
}

TEST_CASE("a capacity far above the total demand costs the elementary solvers nothing") {
    const Instance roomy = derive_instance(parse(kite), {{"capacity", "1000000000000"}});
    for (const char* const solver : {"e-l", "e-m"}) {
        CHECK_THAT(bound_of(roomy, {.solver = solver, .memory_mb = 16}),
                   near(covering_bound(roomy, elementary)));
    }
}

TEST_CASE("every solver settles infeasible and empty instances and heeds its deadline") {
    for (const std::string& solver : bounding_solvers()) {
        CAPTURE(solver);
        const Reports infeasible = solve(derive_instance(parse(kite), {{"capacity", "2"}}), {solver});
        CHECK(infeasible.outcome.status == Status::infeasible);
        CHECK_THAT(infeasible.outcome.message, contains("edge (3,4)"));
        const Reports empty =
            solve(Instance({.vertex_count = 2, .edges = {{0, 1, 5}}, .capacity = 1}), {solver});
        CHECK(empty.outcome.status == Status::optimal);
        CHECK(empty.bound() == 0);
        const Reports hurried = solve(parse(kite), {.solver = solver, .seconds = 0});
        CHECK(hurried.outcome.status == Status::time_limit);
        CHECK(hurried.bound() == 18);
    }
}

TEST_CASE("a table that would not fit is refused before it is allocated") {
    const Instance instance = parse(replace_all(
        replace_all(kite, "CAPACIDAD : 6", "CAPACIDAD : 900000000000"), "demanda 3", "demanda 899999999999"));
    const char* const solver = GENERATE("ne-c", "ne-s", "ne-sh", "e-l", "cut-and-price");
    const Reports reports = solve(instance, {.solver = solver, .memory_mb = 4096});
    CHECK(reports.outcome.status == Status::memory_limit);
    CHECK_THAT(reports.outcome.message, contains("above the limit of 4096 MB"));
}

TEST_CASE("parameters are checked against their declaration") {
    const auto fault = [](const std::string& name, const std::string& value, const std::string& message) {
        CHECK_THROWS_WITH(solve(parse(kite), {"e-m", {{name, value}}}), contains(message));
    };
    fault("smooting", "0", "unknown parameter 'smooting'; did you mean 'smoothing'?");
    fault("smoothing", "1", "must be a number from 0 to 0.99, not '1'");
    fault("columns", "2.5", "must be a whole number");
    fault("cutoff", "yes", "must be true or false");
    fault("start", "single", "did you mean 'single-edge'?");
}

}  // namespace routebench::test
