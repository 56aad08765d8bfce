#include "problems/checking/certificates/whole_instance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

namespace routebench::certificate {

namespace {

/// A longer time is lowered to this. A route has one opening, and at most 2,001 moves and services, so it is
/// back before `end_of_time`.
constexpr Units longest_time = Units{1} << 48;
constexpr Units end_of_time = Units{1} << 60;

/// A power of two that brings the last finite end of a window to about 2^46. 0 if time does not matter.
double time_scale_of(const Instance& instance) {
    double latest = 0;
    const auto include = [&](const Window& window) {
        latest = std::max(latest, window.closes < infinity ? window.closes : 0);
    };
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        include(instance.window(service));
    }
    for (const Vertex depot : instance.depots()) {
        include(instance.shift(depot));
    }
    return instance.is_timed() ? std::ldexp(1, 46 - std::ilogb(std::max(latest, 0x1p-200))) : 0;
}

Units whole_time(double time, double time_scale) {
    return std::min(longest_time, whole_product(time, time_scale));
}

/// The checker lets a vehicle be late by 1e-12 of the time, and each of its additions may lose 2^-53 of the
/// sum. 2^-39 covers that tolerance and a route's 2,001 additions, and a path has fewer additions than there
/// are vertices.
void set_window(Step& step, const Window& window, double time_scale, std::size_t vertex_count) {
    step.opens = whole_time(window.opens, time_scale);
    step.closes = end_of_time;
    if (window.closes < infinity && time_scale > 0) {
        const Units closes = whole_product(window.closes, time_scale, Rounding::up);
        step.closes = closes + (closes >> 39) + narrowed((Wide{closes} * vertex_count) >> 52) + 3;
    }
}

/// Dijkstra's algorithm. A length beyond most_units is lowered to that.
std::vector<Units> whole_path_lengths(const RoadNetwork& network, const std::vector<Units>& costs,
                                      Vertex origin) {
    std::vector<Units> lengths(network.vertex_count(), unbounded);
    lengths[origin] = 0;
    for (std::set<std::pair<Units, Vertex>> open{{0, origin}}; !open.empty();) {
        const auto [length, vertex] = *open.begin();
        open.erase(open.begin());
        for (const Link& link : network.links(vertex)) {
            const Units reached = std::min(most_units, length + costs[link.edge]);
            if (network.edge(link.edge).may_leave(vertex) && reached < lengths[link.to]) {
                open.erase({lengths[link.to], link.to});
                open.emplace(lengths[link.to] = reached, link.to);
            }
        }
    }
    return lengths;
}

}  // namespace

WholeInstance::WholeInstance(const Instance& given, double scale, bool with_repeats, Budget& budget)
    : instance(given), places(given.network().vertex_count(), no_index) {
    const double time_scale = time_scale_of(instance);
    for (const VehicleType& type : instance.vehicle_types()) {
        const Place depot = place_of(type.depot);
        vehicles.push_back({{.entry = depot, .exit = depot, .cost = whole_product(type.fixed_cost, scale)}});
        set_window(vehicles.back().depot, instance.shift(type.depot), time_scale, places.size());
    }
    add_steps(time_scale);
    set_loads(with_repeats);
    budget.require_memory((vehicles.size() + 1) * vertices.size() * vertices.size() * sizeof(Units));
    for (std::size_t type = 0; type < vehicles.size(); ++type) {
        const double own_scale = scale * instance.vehicle_types()[type].unit_cost;
        for (const Edge& edge : instance.network().required_edges()) {
            vehicles[type].service_costs.push_back(whole_product(edge.serving_cost(), own_scale));
        }
        vehicles[type].service_costs.resize(instance.service_count());
        vehicles[type].move_costs = distances(own_scale, budget);
    }
    move_times.resize(vertices.size() * vertices.size());
    if (time_scale > 0) {
        move_times = distances(instance.data().paces.deadheading * time_scale, budget);
        for (Units& time : move_times) {
            time = std::min(time, longest_time);
        }
    }
}

Place WholeInstance::place_of(Vertex vertex) {
    if (places[vertex] == no_index) {
        places[vertex] = vertices.size();
        vertices.push_back(vertex);
    }
    return places[vertex];
}

void WholeInstance::add_steps(double time_scale) {
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        first_steps.push_back(steps.size());
        Step step{.service = service, .duration = whole_time(instance.service_time(service), time_scale)};
        set_window(step, instance.window(service), time_scale, places.size());
        if (instance.has(Feature::points)) {
            step.entry = step.exit = place_of(instance.customers()[service]);
            steps.push_back(step);
            continue;
        }
        const Edge& edge = instance.network().edge(service);
        step.entry = place_of(edge.from);
        step.exit = place_of(edge.to);
        steps.push_back(step);
        if (!edge.one_way && edge.from != edge.to) {
            std::swap(step.entry, step.exit);
            steps.push_back(step);
        }
    }
}

/// A capacity is at most 10^12 and z at most 1,000, so nothing here overflows.
void WholeInstance::set_loads(bool with_repeats) {
    Load divisor = 0;
    Load without_demand = 0;
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        divisor = std::gcd(divisor, instance.demand(service));
        without_demand += instance.demand(service) == 0 ? 1 : 0;
    }
    const auto scaled = [&](Load load) { return divisor == 0 ? 0 : load / divisor * (without_demand + 1); };
    for (Step& step : steps) {
        step.load = std::max<Load>(1, scaled(instance.demand(step.service)));
    }
    const Load usable = with_repeats ? max_load : instance.total_demand();
    for (std::size_t type = 0; type < vehicles.size(); ++type) {
        vehicles[type].capacity =
            scaled(std::min(usable, instance.vehicle_types()[type].capacity)) + without_demand;
    }
}

std::vector<Units> WholeInstance::distances(double scale, Budget& budget) const {
    const RoadNetwork& network = instance.network();
    std::vector<Units> costs;
    for (const Edge& edge : network.edges()) {
        costs.push_back(whole_product(edge.cost, scale));
    }
    std::vector<bool> is_free_end(vertices.size());
    for (const WholeVehicle& vehicle : vehicles) {
        is_free_end[vehicle.depot.entry] = instance.has(Feature::open_routes);
    }
    std::vector<Units> matrix;
    for (const Vertex from : vertices) {
        budget.spend(10 * (network.vertex_count() + costs.size()));
        if (instance.has(Feature::roads)) {
            const std::vector<Units> lengths = whole_path_lengths(network, costs, from);
            for (const Vertex to : vertices) {
                matrix.push_back(lengths[to]);
            }
            continue;
        }
        for (Place to = 0; to < vertices.size(); ++to) {
            const Cost distance = is_free_end[to] ? 0 : instance.data().distances.between(from, vertices[to]);
            matrix.push_back(whole_product(distance, scale));
        }
    }
    return matrix;
}

bool WholeInstance::has_whole_costs() const {
    bool whole = true;
    const auto include = [&](Cost cost) { whole = whole && cost == std::floor(cost); };
    for (const VehicleType& type : instance.vehicle_types()) {
        include(type.fixed_cost);
        include(type.unit_cost);
    }
    for (const Edge& edge : instance.network().edges()) {
        include(edge.cost);
        include(edge.serving_cost());
    }
    for (const Vertex from : vertices) {
        for (const Vertex to : vertices) {
            include(instance.has(Feature::points) ? instance.data().distances.between(from, to) : 0);
        }
    }
    return whole;
}

Units WholeInstance::cost_step(Units limit) const {
    Units step = 0;
    const auto include = [&](Units cost) { step = cost < limit ? std::gcd(step, cost) : step; };
    for (const WholeVehicle& vehicle : vehicles) {
        include(vehicle.depot.cost);
        std::ranges::for_each(vehicle.service_costs, include);
        std::ranges::for_each(vehicle.move_costs, include);
    }
    return step > 0 ? step : std::max<Units>(1, limit);
}

Units WholeInstance::highest_cost() const {
    std::vector<Units> most(first_steps.size());
    for (const WholeVehicle& vehicle : vehicles) {
        Units longest = 0;
        for (const Units cost : vehicle.move_costs) {
            longest = std::max(longest, cost == unbounded ? 0 : cost);
        }
        for (ServiceId service = 0; service < most.size(); ++service) {
            most[service] =
                std::max(most[service], vehicle.depot.cost + 2 * longest + vehicle.service_costs[service]);
        }
    }
    return std::accumulate(most.begin(), most.end(), Units{0}, plus);
}

}  // namespace routebench::certificate
