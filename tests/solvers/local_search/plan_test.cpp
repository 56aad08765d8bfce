#include "solvers/local_search/sisr/plan.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "problems/generators/generator.hpp"
#include "solvers/core/services/resources.hpp"
#include "solvers/local_search/sisr/loaded_stops.hpp"
#include "solvers/local_search/sisr/timed_stops.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

using sisr::Index;

template <typename Ring>
Route route_in(const sisr::Plan<Ring>& plan, Index tour) {
    std::vector<sisr::Way> ways;
    plan.stops().append_ways(plan.depot_of(tour), ways);
    Route route{std::vector<Visit>(ways.size()), plan.tours()[tour].type};
    std::ranges::transform(ways, route.visits.begin(), sisr::visit_of);
    return route;
}

/// Infinite if the route is late for a window. Its load does not matter.
Cost cost_if_in_time(const sisr::Model& model, const Route& route) {
    Services roomy = model.services;
    roomy.vehicles[route.vehicle_type].capacity = unlimited;
    return !model.has_windows || is_within_resources(roomy, route) ? roomy.cost_of(route) : infinity;
}

/// The cheapest route with the service at any place, by trying every direction of it, and of the others too
/// unless there are windows.
Cost cheapest_by_trial(const sisr::Model& model, const Route& route, Index service) {
    Cost cheapest = infinity;
    for (std::size_t place = 0; place <= route.visits.size(); ++place) {
        for (std::size_t turns = 0; turns < std::size_t{2} << route.visits.size(); ++turns) {
            Route longer = route;
            longer.visits.insert(longer.visits.begin() + static_cast<std::ptrdiff_t>(place), {service});
            for (std::size_t at = 0; at < longer.visits.size(); ++at) {
                if ((turns >> at) % 2 == 1 && (at == place || !model.has_windows)) {
                    longer.visits[at] = sisr::visit_of(model.turned(sisr::way_of(longer.visits[at])));
                }
            }
            cheapest = std::min(cheapest, cost_if_in_time(model, longer));
        }
    }
    return cheapest;
}

template <typename Ring>
void check_insertions_and_undo(const sisr::Model& model) {
    sisr::Plan<Ring> plan(model);
    const auto type = static_cast<Index>(model.types.size() - 1);
    const Index tour = plan.open(type);
    const Index depot = plan.depot_of(tour);
    Cost serving = 0;
    const auto cost_with = [&](Cost length) {
        return model.types[type].fixed_cost + model.types[type].unit_cost * (length + serving);
    };
    for (Index service = 0; service < model.count(); ++service) {
        const sisr::Placement best = plan.stops().cheapest(depot, depot, service, {});
        const Cost expected = cheapest_by_trial(model, route_in(plan, tour), service);
        REQUIRE((best.detour < infinity) == (expected < infinity));
        if (expected < infinity) {
            serving += model.services.orientations[model.services.first_orientation[service]].cost;
            CHECK_THAT(cost_with(plan.tours()[tour].length + best.detour), near(expected));
            plan.insert(best);
            CHECK_THAT(cost_with(plan.tours()[tour].length), near(expected));
            CHECK_THAT(cost_if_in_time(model, route_in(plan, tour)), near(expected));
        }
    }
    plan.commit();
    const Route committed = route_in(plan, tour);
    plan.cut(depot, plan.ahead(depot, 1 + plan.tours()[tour].size / 2));
    CHECK(plan.left_out().size() == committed.visits.size() / 2);
    CHECK_THAT(plan.tours()[tour].length, near(plan.stops().length(depot)));
    plan.undo();
    CHECK(route_in(plan, tour) == committed);
    CHECK(plan.left_out().empty());
}

}  // namespace

TEST_CASE("a plan prices an insertion as trying every place and direction does, and undoes a cut") {
    const Problem problem = GENERATE(from_range(problem_definitions)).problem;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        CAPTURE(to_string(problem), seed);
        const std::size_t edges = problem == Problem::md_carp ? 14 : 9;
        const Instance instance = generate(
            {.problem = problem,
             .shape = {.vertices = 7, .edges = edges, .required_edges = 6, .vehicles = 2, .seed = seed},
             .windows = {.seed = seed}});
        SilentProgress silent;
        const Services services = services_of(instance, {silent});
        const Travel travel(services);
        const sisr::Model model(services, travel);
        if (model.has_windows) {
            check_insertions_and_undo<sisr::TimedStops>(model);
        } else if (services.load_costs) {
            check_insertions_and_undo<sisr::LoadedStops>(model);
        } else if (model.has_two_way_services) {
            check_insertions_and_undo<sisr::TwoWayStops>(model);
        } else {
            check_insertions_and_undo<sisr::FixedStops>(model);
        }
    }
}

}  // namespace routebench::test
