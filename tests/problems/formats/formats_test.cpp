#include <set>

#include <fmt/format.h>

#include "problems/checking/checker.hpp"
#include "problems/formats/instance_writer.hpp"
#include "problems/formats/solution_format.hpp"
#include "problems/generators/generator.hpp"
#include "problems/model/instance_options.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/sample_files.hpp"

namespace routebench::test {
namespace {

using namespace sample;

std::string with_matrix(std::string_view order, std::string_view numbers) {
    return fmt::format(
        "DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_SECTION\n{}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
        "{}\n"
        "DEMAND_SECTION:\n1 0\n2 1\n3 1\n4 1\nDEPOT_SECTION\n1\n",
        numbers, order);
}

Verdict verdict_on(const Instance& instance, std::string_view text) {
    const SolutionFile file = read_solution(TextFile("kite.sol", std::string(text)), instance);
    return check_solution(instance, file.solution, file.claimed_cost);
}

}  // namespace

TEST_CASE("a matrix is the same in every TSPLIB order") {
    // The distance between nodes i < j is the number ij.
    const std::map<std::string, std::string> orders{
        {"FULL_MATRIX", "0 12 13 14 12 0 23\n24 13 23 0 34 14 24 34 0"},
        {"UPPER_ROW", "12 13 14 23 24 34"},
        {"LOWER_COL", "12\n13 14 23 24 34"},
        {"LOWER_ROW", "12 13 23 14 24 34"},
        {"UPPER_COL", "12 13 23 14\n24 34"},
        {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
        {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
        {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
        {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"}};
    for (const auto& order : orders) {
        CAPTURE(order.first);
        const Instance instance = parse(with_matrix(order.first, order.second));
        CHECK(instance.problem() == Problem::cvrp);
        CHECK(instance.data().distances.matrix ==
              std::vector<Cost>{0, 12, 13, 14, 12, 0, 23, 24, 13, 23, 0, 34, 14, 24, 34, 0});
    }
    CHECK(parse(with_matrix("FULL_MATRIX", "99 1 1 1 2 99 1 1 1 1 99 1 1 1 1 99")).problem() ==
          Problem::acvrp);
    CHECK_THROWS_WITH(parse(with_matrix("UPPER_ROW", "1 2 3 4 5")),
                      contains(":3: EDGE_WEIGHT_SECTION holds 5 numbers, but 4 nodes in UPPER_ROW need 6"));
}

TEST_CASE("distances are computed as TSPLIB defines them") {
    const auto from_depot_to_middle = [](std::string_view metric) {
        return parse(replace_all(replace_all(triangle, "EUC_2D", metric), "1.5 2", "1 2"))
            .data()
            .distances.between(1, 3);
    };
    CHECK(from_depot_to_middle("EUC_2D") == 2);
    CHECK_THAT(from_depot_to_middle("EXACT_2D"), near(2.236068));
    CHECK(from_depot_to_middle("CEIL_2D") == 3);
    CHECK(from_depot_to_middle("MAN_2D") == 3);
    CHECK(from_depot_to_middle("MAX_2D") == 2);
    // The root of 5 / 10, rounded up.
    CHECK(from_depot_to_middle("ATT") == 1);
    // 2.236 degrees of 111.32 km, plus 1, cut off.
    CHECK(from_depot_to_middle("GEO") == 249);
}

TEST_CASE("a malformed VRPLIB file is refused with its line and the cause") {
    const auto fault = [](std::string_view from, std::string_view to, const std::string& message) {
        CHECK_THROWS_WITH(parse(replace_all(triangle, from, to)), contains(message));
    };
    fault("DIMENSION : 4", "DIMENSION : 5", ":6: 5 nodes are declared, but NODE_COORD_SECTION lists 4");
    fault("3 0 4", "1 0 4", ":9: node 1 is listed twice");
    fault("CAPACITY : 5", "CAPACITY : 5\nDISTANCE : far", ":6: DISTANCE");
    fault("CAPACITY : 5", "CAPACITY : 5\nSCALE : 100", ":6: SCALE is a factor on distances");
    fault("CVRP", "VRPTW", "the file ends without TIME_WINDOW_SECTION");
    fault("CVRP", "PDPTW", ":2: TYPE PDPTW is not supported: we do not model pickups and deliveries");
    fault("EUC_2D", "XRAY1", ":4: EDGE_WEIGHT_TYPE 'XRAY1' is not supported");
    fault("4 3\n", "4 -3\n", ":15: a demand must be between 0");
    fault("2\n-1", "3\n-1", ":17: the depot 3 has a demand");
}

TEST_CASE("the options change what routes cost and how many there may be") {
    // Customers count from 1 without the depot. The middle is 2.5 from each corner, which rounds to 3.
    const Instance instance = parse(triangle);
    const std::string routes = "Route #1: 1 3\nRoute #2: 2\n";
    CHECK(verdict_on(instance, routes).cost == 3 + 3 + 3 + 4 + 4);
    CHECK(verdict_on(derive_instance(instance, {{"rounding", "none"}}), routes).cost == 16);
    CHECK(verdict_on(derive_instance(instance, {{"problem", "covrp"}}), routes).cost == 3 + 3 + 4);
    CHECK(verdict_on(derive_instance(instance, {{"vehicles", "3"}}), routes).accepted());
    CHECK(verdict_on(derive_instance(instance, {{"vehicles", "3"}, {"fleet", "exact"}}), routes).faults ==
          std::vector<std::string>{"there are 2 routes, and the fleet allows exactly 3"});
    CHECK(verdict_on(instance, "Route #1: 1 2 3\n").faults ==
          std::vector<std::string>{"route 1 carries 7, above the capacity 5"});
}

TEST_CASE("a heterogeneous fleet has counts and fixed and variable costs") {
    const std::string text = "// a comment\n2 2 999999 0 1 1\n1 5 10 1.0\n2 9 30 2.0\n0 0\n3 0 4\n0 4 5\n";
    const Instance instance = parse(text);
    CHECK(instance.problem() == Problem::hfvrp);
    CHECK(verdict_on(instance, "Route #1 (type 2): 1 2\n").cost == 30 + 2 * 12);
    CHECK(verdict_on(instance, "Route #1 (type 1): 1\nRoute #2 (type 1): 2\n").faults ==
          std::vector<std::string>{"2 routes use vehicle type 1, of which there are 1"});
    CHECK(verdict_on(parse(replace_all(text, "999999", "9")), "Route #1 (type 2): 1 2\n").faults ==
          std::vector<std::string>{"route 1 takes 12, above the limit of 9 on a route's duration"});
    CHECK_THROWS_WITH(parse(replace_all(text, "0 4 5\n", "")),
                      contains(":2: 2 customers and 2 vehicle types are declared, but 1 and 2"));
}

TEST_CASE("a vehicle waits for a window to open") {
    // It waits until 10 and serves for 2 * 4: the next window, closing at 17, is missed.
    const Instance instance = parse(windows);
    CHECK(verdict_on(instance, "Route #1: (1,2) (2,3)\n").faults ==
          std::vector<std::string>{"route 1 reaches edge (2,3) at time 18, after its window closed at 17"});
    CHECK(verdict_on(instance, "Route #1: (2,3) (2,1)\nCost 10\n").accepted());
    CHECK_THROWS_WITH(parse(replace_all(windows, "end 12", "end 9")),
                      contains(":7: the window of edge (1,2) is reversed: it opens at 10 and closes at 9"));
}

TEST_CASE("a mixed network has one-way streets and costs for serving and dumping") {
    const Instance instance = parse(mixed);
    CHECK(instance.problem() == Problem::md_carp);
    CHECK(verdict_on(instance, "Route #1: (1,2) (2,3)\n").cost == 9 + 7 + 4 + 100);
    CHECK_FALSE(verdict_on(instance, "Route #1: (1,2) (3,2)\n").accepted());
    CHECK(best_cost(derive_instance(instance, {{"capacity", "5"}})) == (9 + 2) + (2 + 7 + 4) + 2 * 100);
}

TEST_CASE("md-carp doubles the edges of an undirected file and may draw its depots") {
    const InstanceOptions options{{"problem", "md-carp"}, {"vehicles", "3"}};
    const Instance instance = derive_instance(parse(kite), options);
    CHECK(instance.service_count() == 8);
    // The demand of 2 * 9 over 2.5 vehicles.
    CHECK(instance.capacity() == 8);
    CHECK(derive_instance(instance, {{"depots", "4,2,4"}}).depots() == std::vector<Vertex>{3, 1});
    std::set<std::vector<Vertex>> draws;
    for (int seed = 0; seed < 20; ++seed) {
        const Instance drawn =
            derive_instance(instance, {{"depot_places", "2"}, {"depot_seed", std::to_string(seed)}});
        CHECK(drawn.depots().size() == 2);
        CHECK(drawn.most_routes() == 3);
        draws.insert(drawn.depots());
    }
    CHECK(draws.size() > 5);
    CHECK_THROWS_WITH(derive_instance(instance, {{"depot_places", "4"}}), contains("there are 3 vehicles"));
    CHECK_THROWS_WITH(derive_instance(instance, {{"depot_seed", "4"}}),
                      contains("need the option 'depot_places'"));
}

TEST_CASE("a format holds an instance whole or refuses it", "[slow]") {
    std::map<Format, std::size_t> held;
    for (std::uint64_t seed = 0; seed < 240; ++seed) {
        const Instance instance = random_problem(parse_problem(problem_names.at(seed % 8)), 5, seed);
        for (const Format format : {Format::valencia, Format::vrplib, Format::json}) {
            std::string text;
            try {
                text = write_instance(instance, format);
            } catch (const InputError&) {
                continue;
            }
            CAPTURE(seed, text);
            const Instance read = parse(text);
            CHECK(std::ranges::equal(read.network().edges(), instance.network().edges()));
            // VRPLIB lists a vehicle for each customer where a type has no limit.
            CHECK(std::min(read.most_routes(), read.service_count()) ==
                  std::min(instance.most_routes(), instance.service_count()));
            CHECK_THAT(std::min(1e9, best_cost(read)), near(std::min(1e9, best_cost(instance)), 1e-9));
            ++held[format];
        }
    }
    CHECK(held[Format::json] == 240);
    CHECK(held[Format::vrplib] >= 90);
    CHECK(held[Format::valencia] >= 60);
}

TEST_CASE("a JSON instance's faults are reported with their line") {
    const std::string text = R"({"problem": "md-carp", "vertices": 2,
        "vehicle_types": [{"capacity": 5, "depot": 2}],
        "edges": [{"from": 1, "to": 2, "cost": 3, "demand": 1, "one_way": true},
                  {"from": 2, "to": 1, "cost": 4, "one_way": true}]})";
    CHECK(best_cost(parse(text)) == 7);
    CHECK_THROWS_WITH(parse(replace_all(text, "\"to\": 1", "\"to\": 3")), contains("kite.dat:4:"));
    CHECK_THROWS_WITH(parse(replace_all(text, "demand", "demnad")),
                      contains(":3:") && contains("did you mean 'demand'"));
    CHECK_THROWS_WITH(parse(replace_all(text, "md-carp", "carp")),
                      contains("kite.dat:1:") && contains("one-way"));
}

TEST_CASE("each problem's generator gives the same feasible instance for a seed") {
    const Problem problem =
        parse_problem(problem_names.at(GENERATE(range(std::size_t{0}, problem_names.size()))));
    for (const NetworkKind kind : {NetworkKind::nested, NetworkKind::grid, NetworkKind::road}) {
        Recipe recipe{problem,
                      {.vertices = 30, .edges = 53, .required_edges = 40, .capacity = 100, .vehicles = 4},
                      kind};
        const Instance instance = generate(recipe);
        CHECK(instance.problem() == problem);
        CHECK(instance.service_count() == (is_node_routing(problem) ? 30 - instance.depots().size() : 40));
        CHECK(!why_infeasible(instance));
        CHECK(write_instance(generate(recipe), Format::json) == write_instance(instance, Format::json));
        ++recipe.shape.seed;
        CHECK(write_instance(generate(recipe), Format::json) != write_instance(instance, Format::json));
    }
}

}  // namespace routebench::test
