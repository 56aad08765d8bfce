#include "problems/checking/checker.hpp"
#include "problems/generators/generator.hpp"
#include "solvers/core/services/resources.hpp"
#include "solvers/local_search/array_tours/tour.hpp"
#include "support/random.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

Instance generated(Problem problem, std::uint64_t seed, bool limited) {
    const bool directed = problem == Problem::md_carp;
    return generate(
        {.problem = problem,
         .shape =
             {.vertices = 9, .edges = directed ? 18U : 12U, .required_edges = 8, .vehicles = 2, .seed = seed},
         .windows = {.seed = seed},
         .max_duration = limited && may_have(problem, Feature::duration_limit) ? 450 : infinity});
}

/// The least length after inserting the service anywhere, each tour evaluated from scratch.
Cost shortest_with(const Services& services, const TourCosts& costs, const Tour& tour, ServiceId service) {
    Cost shortest = infinity;
    for (std::size_t way = services.first_orientation[service]; way < services.first_orientation[service + 1];
         ++way) {
        for (std::size_t after = 0; after <= tour.size(); ++after) {
            Tour longer = tour;
            longer.stops.insert(longer.stops.begin() + static_cast<std::ptrdiff_t>(after + 1),
                                costs.stop_for(static_cast<std::uint32_t>(way)));
            costs.refresh(longer);
            shortest = std::min(shortest, longer.length);
        }
    }
    return shortest;
}

}  // namespace

TEST_CASE("an insertion costs what the longer tour costs from scratch") {
    const Problem problem = GENERATE(from_range(problem_definitions)).problem;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        CAPTURE(to_string(problem), seed);
        SilentProgress silent;
        const Services services = services_of(generated(problem, seed, seed % 2 == 0), {silent});
        TourCosts costs(services);
        Tour tour{.vehicle_type = services.vehicles.size() - 1};
        costs.refresh(tour);
        for (ServiceId service = 0; service < services.service_count; ++service) {
            if (tour.load() + services.demand(service) > services.capacity) {
                continue;
            }
            Insertion best;
            costs.try_places(tour, service, 0, tour.size() + 1, no_index, best);
            CHECK_THAT(std::min(1e9, best.length),
                       near(std::min(1e9, shortest_with(services, costs, tour, service))));
            if (best.length < infinity) {
                tour.stops.insert(tour.stops.begin() + static_cast<std::ptrdiff_t>(best.after + 1),
                                  costs.stop_for(best.way));
                costs.refresh(tour);
                const Vehicle& vehicle = services.vehicles.back();
                CHECK_THAT(services.cost_of(costs.route_of(tour)),
                           near(vehicle.fixed_cost + vehicle.unit_cost * best.length));
                CHECK(is_within_resources(services, costs.route_of(tour)));
            }
        }
    }
}

TEST_CASE("the heuristic solves what the generator of each problem makes") {
    const Problem problem = GENERATE(from_range(problem_definitions)).problem;
    const Instance instance = generated(problem, 1, GENERATE(false, true));
    CAPTURE(to_string(problem), instance.data().max_duration);
    const Reports reports = solve(instance, {"heuristic", {{"iterations", "500"}}});
    CHECK((checked_cost(instance, reports) < infinity) == !why_infeasible(instance));
}

TEST_CASE("without a solution the heuristic goes on to its limit") {
    // 3, 4 and 5 do not fit in two vehicles of 6.
    const Instance instance({.vertex_count = 4,
                             .capacity = 6,
                             .problem = Problem::cvrp,
                             .demands = {0, 3, 4, 5},
                             .distances = {.metric = Metric::euclidean,
                                           .points = {{0, 0}, {1, 0}, {2, 0}, {3, 0}},
                                           .node_count = 4},
                             .fleet = FleetRule::at_most,
                             .vehicles = 2});
    const Stopwatch watch;
    CHECK(solve(instance, {"heuristic", {{"patience", "1"}}, 0.2}).outcome.status == Status::time_limit);
    CHECK(watch.seconds() >= 0.2);
    CHECK(solve(instance, {"heuristic", {{"patience", "1"}, {"iterations", "9000"}}})
              .counters.at("iterations") == 9000);
}

}  // namespace routebench::test
