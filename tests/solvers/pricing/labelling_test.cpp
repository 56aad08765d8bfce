#include <algorithm>
#include <functional>

#include "solvers/pricing/labelling/bidirectional_labelling.hpp"
#include "support/random.hpp"
#include "tests/helpers/catch.hpp"

namespace routebench::test {
namespace {

/// Services with one or two orientations, and a travel matrix that is neither symmetric nor metric.
Services random_services(Random& random) {
    Services services{.service_count = 3 + random.below(4),
                      .capacity = 3 + random.below(5),
                      .location_count = 2 + random.below(5)};
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const Location entry = random.below(services.location_count);
        const Location exit = random.below(services.location_count);
        const std::size_t demand = 1 + random.below(3);
        services.orientations.push_back({{service, false}, entry, exit, demand, 3 * random.fraction()});
        if (random.below(2) == 0) {
            services.orientations.push_back({{service, true}, exit, entry, demand, 3 * random.fraction()});
        }
    }
    for (std::size_t cell = 0; cell < services.location_count * services.location_count; ++cell) {
        services.travel_matrix.push_back(cell % (services.location_count + 1) == 0 ? 0
                                                                                   : 8 * random.fraction());
    }
    return services;
}

/// Calls `visit` with every ng-route, its reduced cost and its load.
void for_each_ng_route(const Services& services, const std::vector<double>& duals,
                       const Neighbourhoods& neighbourhoods,
                       const std::function<void(const std::vector<Visit>&, Cost, std::size_t)>& visit) {
    std::vector<Visit> route;
    const std::function<void(Location, Cost, std::size_t, Word)> extend = [&](Location at, Cost cost,
                                                                              std::size_t load, Word memory) {
        for (const Orientation& next : services.orientations) {
            const Word bit = Word{1} << next.visit.service;
            if (load + next.demand <= services.capacity && (memory & bit) == 0) {
                const Cost onward =
                    cost + services.travel(at, next.entry) + next.cost - duals[next.visit.service];
                route.push_back(next.visit);
                visit(route, onward + services.travel(next.exit, Services::depot), load + next.demand);
                extend(next.exit, onward, load + next.demand,
                       (memory & *neighbourhoods.of(next.visit.service)) | bit);
                route.pop_back();
            }
        }
    };
    extend(Services::depot, 0, 0, 0);
}

}  // namespace

TEST_CASE("labelling on asymmetric services agrees with a list of all ng-routes") {
    const std::uint64_t seed = GENERATE(range(0U, 400U));
    CAPTURE(seed);
    Random random(seed);
    const Services services = random_services(random);
    const Neighbourhoods neighbourhoods(services, 1 + random.below(services.service_count));
    std::vector<double> duals(services.service_count);
    std::ranges::generate(duals, [&] { return 8 * random.fraction(); });
    Cost least = infinity;
    for_each_ng_route(
        services, duals, neighbourhoods,
        [&](const auto& /*route*/, Cost cost, std::size_t /*load*/) { least = std::min(least, cost); });

    SilentProgress silence;
    BidirectionalLabelling labelling;
    // A beam so wide drops nothing, so it must find the very best route.
    const LabellingResult wide = labelling.search(services, duals, neighbourhoods, 100000, {silence});
    CHECK_THAT(wide.routes.empty() ? 0 : wide.routes.front().reduced_cost, near(std::min(least, 0.0)));
    const LabellingResult exact = labelling.search(services, duals, neighbourhoods, 0, {silence});
    CHECK(exact.routes.empty() == wide.routes.empty());

    // The classes of release 0.2 label each half, and join them.
    std::vector<Cost> costs;
    costs.reserve(services.orientations.size());
    for (const Orientation& way : services.orientations) {
        costs.push_back(way.cost - duals[way.visit.service]);
    }
    const CompletionBounds unused;
    const LabelSearch::Input input{services, costs, neighbourhoods, unused, services.capacity / 2};
    LabelSearch outward;
    LabelSearch homeward;
    outward.run(input, {silence});
    homeward.run({services.mirrored(), costs, neighbourhoods, unused, services.capacity / 2}, {silence});
    const std::vector<PricedRoute> joined = join_labels(input, outward, homeward, {});
    CHECK_THAT(joined.empty() ? 0 : joined.front().reduced_cost, near(std::min(least, 0.0)));

    std::size_t confirmed = 0;
    double least_per_load = infinity;
    for_each_ng_route(
        services, duals, neighbourhoods, [&](const std::vector<Visit>& route, Cost cost, std::size_t load) {
            least_per_load = std::min(least_per_load, cost / static_cast<double>(load));
            confirmed +=
                static_cast<std::size_t>(std::ranges::count_if(exact.routes, [&](const PricedRoute& found) {
                    return found.visits == route && std::abs(found.reduced_cost - cost) < 1e-9;
                }));
        });
    CHECK(confirmed == exact.routes.size());
    CHECK(exact.least_cost_per_load <= least_per_load + 1e-6);
    CHECK(wide.least_cost_per_load <= least_per_load + 1e-6);
}

TEST_CASE("neighbourhoods grow to forbid one cycle at a time") {
    // More services than fit in one word.
    Neighbourhoods goal(100);
    const std::vector<Visit> route{{70, false}, {3, false}, {99, false}, {3, true}, {70, true}};
    CHECK(goal.allows(route));
    CHECK(!goal.allows(std::vector<Visit>{{70, false}, {70, true}}));

    Services services{.service_count = 100, .location_count = 1, .travel_matrix = {0}};
    const Neighbourhoods everything(services, 100);
    CHECK(goal.forbid_shortest_cycle(route, everything));
    CHECK(!goal.allows(route));
    CHECK(holds(goal.of(99), 3));
    CHECK(!holds(goal.of(99), 70));
    CHECK(goal.largest() == 2);
    CHECK(!goal.forbid_shortest_cycle(std::span(route).first(3), everything));
}

}  // namespace routebench::test
