#include "solvers/cuts/crossing/fleet_cuts.hpp"

#include <algorithm>

#include "solvers/core/column_generation/row_pricer.hpp"

namespace routebench {
namespace {

/// A vehicle of the size by which a cut is divided has this weight, and the others are rounded up to whole
/// numbers.
constexpr double unit_weight = 12;
constexpr double most_vehicles_in_a_cut = 200;
constexpr double least_fleet_violation = 0.05 * unit_weight;
constexpr std::size_t most_fleet_cuts = 20;
constexpr std::size_t most_seeds = 200;

/// How often each type crosses between two locations, by moves and by serving.
struct TypedFlows {
    struct Link {
        Location to = 0;
        std::size_t type = 0;
        double flow = 0;
    };
    std::vector<std::vector<Link>> links;
    /// For each location, the services with an end there.
    std::vector<std::vector<ServiceId>> services_at;
    std::vector<double> routes;

    TypedFlows(const Services& services, const std::vector<RouteValue>& solution)
        : links(services.location_count),
          services_at(services.location_count),
          routes(services.vehicles.size()) {
        for (const RouteValue& route : solution) {
            const std::size_t type = route.column->vehicle_type;
            const auto link = [&](Location from, Location to) {
                if (from != to) {
                    links[from].push_back({to, type, route.value});
                    links[to].push_back({from, type, route.value});
                }
            };
            routes[type] += route.value;
            for_each_move(services, *route.column, link);
            for (const Visit& visit : route.column->visits) {
                const Orientation& way = services.orientations[services.index_of(visit)];
                link(way.entry, way.exit);
            }
        }
        for (ServiceId service = 0; service < services.service_count; ++service) {
            const Orientation& way = services.orientations[services.first_orientation[service]];
            services_at[way.entry].push_back(service);
            services_at[way.exit].push_back(service);
        }
    }
};

struct RoundedCut {
    double violation = least_fleet_violation;
    LocationSet set{};
    std::vector<FleetCapacityRow::Weight> weights{};
    double side = 0;
};

/// Improves `best` with the roundings by each type's capacity.
void round_fleet_cut(const Services& services, const TypedFlows& flows, const LocationSet& set,
                     const std::vector<double>& entries, std::size_t demand, RoundedCut& best) {
    std::vector<FleetCapacityRow::Weight> weights(entries.size());
    for (const Vehicle& unit : services.vehicles) {
        const std::size_t divisor = std::max<std::size_t>(unit.capacity, 1);
        const std::size_t rest = (demand - 1) % divisor + 1;
        const std::size_t needed = (demand - 1) / divisor + 1;
        const double side = unit_weight * static_cast<double>(needed);
        double left = 0;
        for (std::size_t type = 0; type < entries.size(); ++type) {
            const std::size_t capacity = services.vehicles[type].capacity;
            const std::size_t whole = capacity / divisor;
            // In whole numbers, so that no rounding makes it too small.
            const std::size_t part =
                (static_cast<std::size_t>(unit_weight) * std::min(rest, capacity % divisor) + rest - 1) /
                rest;
            weights[type] = {
                std::min(side, unit_weight * static_cast<double>(whole) + static_cast<double>(part)),
                flows.routes[type] < entries[type] - 1e-6};
            left += weights[type].value * std::min(flows.routes[type], entries[type]);
        }
        if (side - left > best.violation && side <= unit_weight * most_vehicles_in_a_cut) {
            best = {side - left, set, weights, side};
        }
    }
}

/// Each step takes the location that is tied most strongly to the set.
RoundedCut grow_fleet_cut(const Services& services, const TypedFlows& flows, Location seed) {
    LocationSet set(services.location_count);
    std::vector<double> ties(services.location_count);
    for (const Vehicle& vehicle : services.vehicles) {
        ties[vehicle.depot] = -infinity;
    }
    std::vector<double> entries(services.vehicles.size());
    std::vector<bool> is_inside(services.service_count);
    std::size_t demand = 0;
    RoundedCut best;
    for (Location next = seed; ties[next] > -infinity;
         next = static_cast<Location>(std::ranges::max_element(ties) - ties.begin())) {
        set[next] = 1;
        ties[next] = -infinity;
        for (const TypedFlows::Link& link : flows.links[next]) {
            entries[link.type] += (set[link.to] != 0 ? -link.flow : link.flow) / 2;
            ties[link.to] += link.flow * static_cast<double>(services.vehicles[link.type].capacity);
        }
        for (const ServiceId service : flows.services_at[next]) {
            demand += is_inside[service] ? 0 : services.demand(service);
            is_inside[service] = true;
        }
        if (demand > 0) {
            round_fleet_cut(services, flows, set, entries, demand, best);
        }
    }
    return best;
}

}  // namespace

double FleetCapacityRow::coefficient(const Column& column) const {
    const Weight& weight = weights_[column.vehicle_type];
    if (weight.counts_routes) {
        return weight.value;
    }
    int crossings = 0;
    for_each_move(services_, column, [&](Location from, Location to) { crossings += set_[from] ^ set_[to]; });
    for (const Visit& visit : column.visits) {
        const Orientation& way = services_.orientations[services_.index_of(visit)];
        crossings += set_[way.entry] ^ set_[way.exit];
    }
    return weight.value * crossings / 2;
}

void FleetCapacityRow::price(double dual, RowPricer& pricer) const {
    for (std::size_t type = 0; type < weights_.size(); ++type) {
        if (weights_[type].counts_routes) {
            pricer.per_route(type, dual * weights_[type].value);
        } else {
            pricer.per_passage(type, set_, dual * weights_[type].value / 2);
        }
    }
}

std::vector<SharedRow> separate_fleet_cuts(const Services& services, const std::vector<RouteValue>& solution,
                                           const Deadline& deadline) {
    if (services.vehicles.size() < 2) {
        return {};
    }
    const TypedFlows flows(services, solution);
    std::vector<RoundedCut> found;
    for (Location seed = 0; seed < services.location_count;
         seed += 1 + services.location_count / most_seeds) {
        deadline.check();
        RoundedCut cut = grow_fleet_cut(services, flows, seed);
        if (!cut.set.empty() && std::ranges::count(found, cut.set, &RoundedCut::set) == 0) {
            found.push_back(std::move(cut));
        }
    }
    std::ranges::stable_sort(found, std::greater(), &RoundedCut::violation);
    std::vector<SharedRow> cuts;
    for (RoundedCut& cut : std::span(found).first(std::min(found.size(), most_fleet_cuts))) {
        cuts.push_back(std::make_shared<FleetCapacityRow>(services, std::move(cut.set),
                                                          std::move(cut.weights), cut.side));
    }
    return cuts;
}

}  // namespace routebench
