#include "problems/checking/certificates/counts.hpp"

#include <algorithm>
#include <set>
#include <variant>

#include <fmt/format.h>

namespace routebench::certificate {

namespace {

/// Only routes that serve anything count, so there are no more than services.
Range derived_range(const Routes& routes, const WholeInstance& whole) {
    const Instance& instance = whole.instance;
    const std::size_t most = std::min(instance.most_routes(), instance.service_count());
    if (routes.vehicle_type == no_index) {
        return {static_cast<std::int64_t>(instance.least_routes()), static_cast<std::int64_t>(most)};
    }
    require_below(routes.vehicle_type, whole.vehicles.size(), "vehicle type");
    return {0,
            static_cast<std::int64_t>(std::min(most, instance.vehicle_types()[routes.vehicle_type].count))};
}

/// Odd cuts (Belenguer and Benavent 2003) and rounded capacity cuts (Laporte and Nobert 1983).
///
/// A route is closed, so it crosses the border of a set S an even number of times, by moves and by serving.
/// Each of the b services with one end in S is done once, so the moves across the border are even or odd as b
/// is. If S has no depot, a route that does a service with an end in S crosses at least twice. Those services
/// need at least k vehicles, so there are at least 2 k - b moves.
Range derived_range(const Crossings& set, const WholeInstance& whole) {
    const std::vector<bool> inside = members_of(set, whole.instance);
    Load demand = 0;
    std::int64_t vehicles = 0;
    std::int64_t on_border = 0;
    for (const std::size_t first : whole.first_steps) {
        const Step& step = whole.steps[first];
        const bool enters = inside[whole.vertices[step.entry]];
        const bool leaves = inside[whole.vertices[step.exit]];
        if (enters || leaves) {
            demand += whole.instance.demand(step.service);
            vehicles = std::max<Load>(1, vehicles_for(demand, whole.instance.capacity()));
        }
        on_border += enters != leaves ? 1 : 0;
    }
    for (const VehicleType& type : whole.instance.vehicle_types()) {
        vehicles = inside[type.depot] ? 0 : vehicles;
    }
    return {.least = std::max(2 * vehicles - on_border, on_border % 2), .stride = 2};
}

Range derived_range(const Moves& moves, const WholeInstance& whole) {
    for (const auto& [one, other] : moves.pairs) {
        require_below(std::max(one, other), whole.places.size(), "vertex");
    }
    return {};
}

Range derived_range(const Successions& pair, const WholeInstance& whole) {
    require_below(std::max(pair.one, pair.other), whole.first_steps.size(), "service");
    return {};
}

/// Each member is served once, and a sum of floors is at most the floor of the sum.
Range derived_range(const RankOne& cut, const WholeInstance& whole) {
    if (cut.denominator < 2 || cut.denominator > largest_denominator) {
        throw Unproven(fmt::format("its denominator is not from 2 to {}", largest_denominator));
    }
    std::set<ServiceId> seen;
    std::int64_t weights = 0;
    for (const auto& [service, weight] : cut.members) {
        require_below(service, whole.first_steps.size(), "service");
        if (weight < 1 || weight >= cut.denominator || !seen.insert(service).second) {
            throw Unproven(
                fmt::format("service {} needs one weight, from 1 to below the denominator", service + 1));
        }
        weights += weight;
    }
    for (const ServiceId service : cut.memory) {
        require_below(service, whole.first_steps.size(), "service");
    }
    return {0, weights / cut.denominator};
}

}  // namespace

Range Range::at_most(std::int64_t limit) const {
    return {least, std::min(most, limit), stride};
}

Range Range::above(std::int64_t limit) const {
    const std::int64_t next = std::max(least, plus(limit, 1));
    return {plus(next, (next - least) % stride), most, stride};
}

Range range_of(const Count& count, const WholeInstance& whole, Budget& budget) {
    budget.spend(whole.places.size() + whole.steps.size() + whole.vehicles.size());
    return std::visit([&](const auto& held) { return derived_range(held, whole); }, count);
}

std::vector<bool> members_of(const Crossings& set, const Instance& instance) {
    std::vector<bool> inside(instance.network().vertex_count());
    for (const Vertex vertex : set.vertices) {
        require_below(vertex, inside.size(), "vertex");
        inside[vertex] = true;
    }
    return inside;
}

void require_below(std::size_t index, std::size_t size, const char* what) {
    if (index >= size) {
        throw Unproven(fmt::format("there is no {} {}", what, index + 1));
    }
}

}  // namespace routebench::certificate
