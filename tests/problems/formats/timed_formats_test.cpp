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
#include "tests/helpers/sample_files.hpp"

// Windows, limits on a route's duration, several depots and required vertices, in each format that has them.
namespace routebench::test {
namespace {

Verdict checked_routes(const Instance& instance, const std::string& routes) {
    return check_solution(instance, read_solution(TextFile("kite.sol", routes), instance).solution);
}

TEST_CASE("Solomon's distances are cut to one decimal in his text and in VRPLIB") {
    const Instance text = parse(sample::solomon);
    const Instance vrplib = derive_instance(parse(sample::timed_points), {{"rounding", "one-decimal"}});
    const Instance scaled = parse(replace_all(sample::timed_points, "EUC_2D", "FLOOR_2D\nSCALE : 10"));
    for (const Instance& instance : {text, vrplib, scaled}) {
        CHECK(instance.problem() == Problem::vrptw);
        // It serves the first from 10 to 12, and reaches the second at 16.2.
        CHECK_THAT(checked_routes(instance, "Route #1: 1 2\n").cost, near(3.1 + 4.2 + 4));
        CHECK(checked_routes(instance, "Route #1: 1 2\n").accepted());
    }
    CHECK_THAT(best_cost(derive_instance(text, {{"rounding", "none"}})),
               near(std::sqrt(10) + std::sqrt(18) + 4));
}

TEST_CASE("the depot's window limits the return") {
    const Instance instance = parse(replace_all(sample::solomon, "30", "21"));
    CHECK(checked_routes(instance, "Route #1: 1 2\n").faults ==
          std::vector<std::string>{"route 1 is back at time 21.2, after its depot closed at 21"});
    CHECK(checked_routes(instance, "Route #1: 2 1\n").accepted());
}

TEST_CASE("DISTANCE includes the service times and the cost does not") {
    // The route through the corners is 3 + 5 + 4 long.
    const auto limited = [](const std::string& limit) {
        return parse(
            replace_all(sample::triangle, "CAPACITY : 5", "CAPACITY : 5\nSERVICE_TIME : 2\n" + limit));
    };
    const std::string routes = "Route #1: 1 2\nRoute #2: 3\n";
    CHECK(checked_routes(limited("DISTANCE : 16"), routes).cost == 12 + 6);
    CHECK(checked_routes(limited("DISTANCE : 16"), routes).accepted());
    CHECK(checked_routes(limited("VEHICLES_MAX_DURATION : 15"), routes).faults ==
          std::vector<std::string>{"route 1 takes 16, above the limit of 15 on a route's duration"});
    CHECK(!limited("DISTANCE : 999999").has(Feature::duration_limit));
    CHECK_THROWS_WITH(limited("VEHICLES_MAX_DISTANCE : 15"),
                      contains(":7:") && contains("leaves out the service times"));
}

TEST_CASE("Cordeau's text has a fleet at each depot and a limit on the duration") {
    const Instance instance = parse(sample::cordeau);
    CHECK(instance.problem() == Problem::mdvrp);
    CHECK(best_cost(instance) == 2 * 1 + 2 * 2);
    CHECK(checked_routes(instance, "Route #1 (type 1): 1 2\n").faults ==
          std::vector<std::string>{"route 1 takes 20, above the limit of 9 on a route's duration"});
    CHECK_THAT(checked_routes(instance, "Route #1 (type 2): 1\nRoute #2 (type 2): 2\n").faults.back(),
               contains("2 routes use vehicle type 2, of which there are 1"));
}

TEST_CASE("a required vertex is served where a route passes it") {
    const Instance instance = parse(sample::general_network);
    CHECK(instance.problem() == Problem::mcgrp);
    CHECK(instance.most_routes() == 2);
    // The demands need two routes: round the triangle for the vertex, and there and back for the edge.
    CHECK(best_cost(instance) == (5 + 7 + 3) + (3 + 3));
    CHECK(checked_routes(instance, "Route #1: (3,3)\nRoute #2: (2,1)\n").accepted());
    CHECK(checked_routes(instance, "Route #1: (2,1)\n").faults ==
          std::vector<std::string>{"vertex 3 is not served"});
}

TEST_CASE("a NEARP file that repeats itself is read once unless the copies differ") {
    const std::string once(sample::general_network);
    CHECK_THAT(parse(once + once).data().notes.front(), contains("repeated from line 18 on"));
    CHECK(parse(once + once).service_count() == 2);
    CHECK_THROWS_WITH(parse(once + replace_all(once, "N3 2", "N3 1")), contains(":18: a second instance"));
}

TEST_CASE("MAX_TRIP limits a trip on roads") {
    // The kite's best routes cost 12 and 18. No route can serve its dead end in less than 18.
    CHECK(best_cost(parse(std::string(kite) + "MAX_TRIP : 18\n")) == 30);
    CHECK(best_cost(parse(std::string(kite) + "MAX_TRIP : 17\n")) == infinity);
}

TEST_CASE("each format keeps an instance's optimum or refuses it") {
    std::map<Format, int> held;
    for (const ProblemDefinition& definition : problem_definitions) {
        for (const double limit : {infinity, 1500.0}) {
            if (limit < infinity && !definition.optional.has(Feature::duration_limit)) {
                continue;
            }
            Instance instance =
                generate({.problem = definition.problem,
                          .shape = {.vertices = 6, .edges = 9, .required_edges = 5, .vehicles = 2},
                          .max_duration = limit});
            if (instance.has(Feature::several_depots)) {
                instance = derive_instance(instance, {{"rounding", "none"}});
            }
            for (std::size_t index = 0; index < format_names.size(); ++index) {
                std::string text;
                try {
                    text = write_instance(instance, static_cast<Format>(index));
                } catch (const InputError& error) {
                    CHECK_THAT(error.what(), contains("cannot hold"));
                    continue;
                }
                CAPTURE(text);
                CHECK_THAT(std::min(1e9, best_cost(parse(text))),
                           near(std::min(1e9, best_cost(instance)), 1e-9));
                ++held[static_cast<Format>(index)];
            }
        }
    }
    CHECK(held.size() == format_names.size());
    CHECK(held[Format::json] == 21);
}

}  // namespace
}  // namespace routebench::test
