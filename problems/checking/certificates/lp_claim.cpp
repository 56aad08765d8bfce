#include "problems/checking/certificates/lp_claim.hpp"

#include <algorithm>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "problems/checking/certificates/counts.hpp"

namespace routebench::certificate {

namespace {

/// The one-index LP has a variable for each edge's deadheading and a row for each cut. Duals are feasible for
/// it if the cuts that hold an edge are worth at most its cost, and no service is worth more than its own
/// cost.
void require_one_index_duals(const Certificate& proof, const Leaf& leaf, const WholeInstance& whole,
                             Budget& budget) {
    const RoadNetwork& network = whole.instance.network();
    std::vector<Units> worth(network.edges().size());
    for (const auto& [count, dual] : leaf.count_duals) {
        const auto* const set = std::get_if<Crossings>(&proof.counts[count]);
        if (set == nullptr || dual < 0 || std::ranges::count(set->vertices, whole.instance.depot()) > 0) {
            throw Unproven(fmt::format("count {} is no cut of the one-index LP", count + 1));
        }
        budget.spend(worth.size() + set->vertices.size());
        const std::vector<bool> inside = members_of(*set, whole.instance);
        for (EdgeId edge = 0; edge < worth.size(); ++edge) {
            worth[edge] = plus(worth[edge],
                               inside[network.edge(edge).from] != inside[network.edge(edge).to] ? dual : 0);
        }
    }
    for (EdgeId edge = 0; edge < worth.size(); ++edge) {
        const Units served = network.edge(edge).required ? leaf.service_duals[edge] : 0;
        if (std::max(worth[edge], served) > whole_product(network.edge(edge).cost, proof.scale)) {
            throw Unproven(
                fmt::format("the duals on edge {} exceed its cost", whole.instance.describe_edge(edge)));
        }
    }
}

/// At least the route's cost. Rounding has taken less than a unit off each edge, and a path has fewer edges
/// than there are vertices. Adds its weight to `covered` for each of its visits.
Units cost_from_above(const WeightedRoute& route, bool elementary, const WholeInstance& whole,
                      std::vector<Units>& covered) {
    const WholeVehicle& vehicle = whole.vehicles.front();
    Units cost = 0;
    const auto add = [&](Units length) {
        if (length >= most_units) {
            throw Unproven(
                "a route of the LP has a move or a service that is impossible, or too long for the scale");
        }
        cost = plus(cost, length + static_cast<Units>(whole.places.size()));
    };
    std::vector<bool> served(covered.size());
    Place place = vehicle.depot.exit;
    Load load = 0;
    for (const Visit& visit : route.visits) {
        require_below(visit.service, covered.size(), "service");
        const Step& step = whole.steps[whole.first_steps[visit.service]];
        load += step.load;
        if (load > vehicle.capacity || (elementary && served[visit.service])) {
            throw Unproven("a route of the LP is above the capacity, or repeats a service that it may not");
        }
        served[visit.service] = true;
        covered[visit.service] = plus(covered[visit.service], route.weight);
        add(vehicle.move_costs[whole.move(place, visit.reversed ? step.exit : step.entry)]);
        add(vehicle.service_costs[visit.service]);
        place = visit.reversed ? step.entry : step.exit;
    }
    add(vehicle.move_costs[whole.move(place, vehicle.depot.entry)]);
    return cost;
}

/// Divided by the least weight on any service, the weights are a solution of the covering LP.
Cost value_of_routes(const LpClaim& claim, double scale, const WholeInstance& whole) {
    std::vector<Units> covered(whole.first_steps.size());
    Wide total = 0;
    for (const WeightedRoute& route : claim.routes) {
        if (route.weight < 1 || route.weight > most_units) {
            throw Unproven("the weight of a route of the LP is out of range");
        }
        total += Wide{route.weight} *
                 cost_from_above(route, claim.relaxation == Relaxation::elementary, whole, covered);
        if (total >> 120 != 0) {
            throw Unproven("the cost of the LP's routes is too large");
        }
    }
    const Units least = covered.empty() ? 1 : std::ranges::min(covered);
    if (least == 0) {
        throw Unproven("the LP's routes leave a service out");
    }
    // The factor outweighs the rounding of these last three operations.
    return static_cast<double>(narrowed(total / least + 1)) / scale * (1 + 0x1p-50);
}

}  // namespace

std::optional<Cost> check_lp_claim(const Certificate& proof, const LpClaim& claim, const WholeInstance& whole,
                                   Budget& budget) {
    if (whole.instance.features() != Features{Feature::roads}) {
        throw Unproven("these LPs are defined only for the plain CARP");
    }
    const Leaf* const leaf = std::get_if<Leaf>(&proof.tree.front());
    if (leaf == nullptr) {
        throw Unproven("a bound on an LP cannot branch");
    }
    if (claim.relaxation == Relaxation::one_index) {
        if (!claim.routes.empty()) {
            throw Unproven("the one-index LP has no routes");
        }
        require_one_index_duals(proof, *leaf, whole, budget);
    } else if (!leaf->count_duals.empty()) {
        throw Unproven("the LP over routes has no cuts");
    } else if (leaf->ng_sets && claim.relaxation == Relaxation::non_elementary) {
        throw Unproven("ng-sets would leave out some non-elementary routes");
    }
    return claim.routes.empty() ? std::nullopt : std::optional(value_of_routes(claim, proof.scale, whole));
}

}  // namespace routebench::certificate
