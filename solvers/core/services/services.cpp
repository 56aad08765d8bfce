#include "solvers/core/services/services.hpp"

#include <algorithm>

#include "solvers/core/services/failure_costs.hpp"
#include "solvers/core/services/route_loads.hpp"

namespace routebench {

Services services_without_travel(const Instance& instance, std::vector<Vertex>& vertex_at) {
    std::vector<Location> location_of(instance.network().vertex_count(), no_index);
    const auto locate = [&](Vertex vertex) {
        if (location_of[vertex] == no_index) {
            location_of[vertex] = vertex_at.size();
            vertex_at.push_back(vertex);
        }
        return location_of[vertex];
    };
    const RouteLoads loads(instance);
    Services services{.service_count = instance.service_count(),
                      .capacity = loads.capacity,
                      .least_routes = instance.least_routes(),
                      .most_routes = instance.most_routes(),
                      .pace = instance.data().paces.deadheading};
    for (const VehicleType& type : instance.vehicle_types()) {
        services.vehicles.push_back({loads.scaled(type.capacity), type.fixed_cost, type.unit_cost, type.count,
                                     locate(type.depot), instance.shift(type.depot)});
    }
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        services.first_orientation.push_back(services.orientations.size());
        if (instance.is_timed()) {
            services.timings.push_back({instance.window(service), instance.service_time(service)});
        }
        if (instance.has(Feature::points)) {
            const Location customer = locate(instance.customers()[service]);
            services.orientations.push_back(
                {{service, false}, customer, customer, loads.demands[service], 0});
            continue;
        }
        const Edge& edge = instance.network().edge(service);
        const Location from = locate(edge.from);
        const Location to = locate(edge.to);
        services.orientations.push_back(
            {{service, false}, from, to, loads.demands[service], edge.serving_cost()});
        if (!edge.one_way && !edge.is_vertex) {
            services.orientations.push_back(
                {{service, true}, to, from, loads.demands[service], edge.serving_cost()});
        }
    }
    services.first_orientation.push_back(services.orientations.size());
    services.location_count = vertex_at.size();
    return services;
}

namespace {

void fill_from_distances(const Instance& instance, const std::vector<Vertex>& vertex_at, Services& services) {
    const std::size_t free_returns = instance.has(Feature::open_routes) ? instance.depots().size() : 0;
    for (const Vertex from : vertex_at) {
        for (Location to = 0; to < vertex_at.size(); ++to) {
            services.travel_matrix.push_back(
                to < free_returns ? 0 : instance.data().distances.between(from, vertex_at[to]));
        }
    }
}

/// Calls visit(from, to) with to < from, block by block, since a large matrix is slow to read by columns.
template <typename Visitor>
void for_each_pair(std::size_t count, const Visitor& visit) {
    constexpr std::size_t block = 32;
    for (Location first = 0; first < count; first += block) {
        for (Location from = first; from < count; ++from) {
            for (Location to = first; to < std::min(first + block, from); ++to) {
                visit(from, to);
            }
        }
    }
}

void fill_from_roads(const RoadNetwork& network, const std::vector<Vertex>& vertex_at,
                     const Deadline& deadline, Services& services) {
    Dijkstra dijkstra(network);
    for (const Vertex from : vertex_at) {
        deadline.check();
        const ShortestPathTree tree(dijkstra, network.vertex_count(), from);
        for (const Vertex to : vertex_at) {
            services.travel_matrix.push_back(tree.distance[to]);
        }
    }
    if (std::ranges::none_of(network.edges(), &Edge::one_way)) {
        // Both directions take one value, which sums in opposite orders would not give them.
        for_each_pair(vertex_at.size(), [&](Location from, Location to) {
            services.travel_matrix[from * vertex_at.size() + to] = services.travel(to, from);
        });
    }
}

}  // namespace

Services services_of(const Instance& instance, const Context& context) {
    std::vector<Vertex> vertex_at;
    Services services = services_without_travel(instance, vertex_at);
    const std::size_t entries = vertex_at.size() * vertex_at.size();
    context.require_memory(static_cast<double>(entries) * sizeof(Cost), "the distances between all services");
    services.travel_matrix.reserve(entries);
    if (instance.has(Feature::points)) {
        fill_from_distances(instance, vertex_at, services);
    } else {
        fill_from_roads(instance.network(), vertex_at, context.deadline, services);
    }
    if (instance.has(Feature::uncertain_demand)) {
        services.load_costs =
            std::make_shared<const LoadCosts>(exact_failure_costs(instance, services, context));
    }
    return services;
}

Cost Services::cost_of(const Route& route) const {
    return cost_of(route, [this](Location from, Location to) { return travel(from, to); });
}

Cost Services::cost_of(const Solution& solution) const {
    Cost cost = 0;
    for (const Route& route : solution.routes) {
        cost += cost_of(route);
    }
    return cost;
}

bool Services::has_symmetric_travel() const {
    bool symmetric = true;
    for_each_pair(location_count, [&](Location from, Location to) {
        symmetric = symmetric && travel(from, to) == travel(to, from);
    });
    return symmetric;
}

Services Services::mirrored() const {
    Services mirror = *this;
    for (Orientation& orientation : mirror.orientations) {
        std::swap(orientation.entry, orientation.exit);
    }
    for (Location from = 0; from < location_count; ++from) {
        for (Location to = 0; to < location_count; ++to) {
            mirror.travel_matrix[from * location_count + to] = travel(to, from);
        }
    }
    return mirror;
}

bool Services::is_symmetric() const {
    if (orientations.size() != 2 * service_count) {
        return false;
    }
    for (std::size_t first = 0; first < orientations.size(); first += 2) {
        const Orientation& one = orientations[first];
        const Orientation& other = orientations[first + 1];
        if (one.entry != other.exit || one.exit != other.entry || one.cost != other.cost) {
            return false;
        }
    }
    return has_symmetric_travel();
}

RoadServices::RoadServices(const Instance& instance, const Context& context) : network_(&instance.network()) {
    services_ = services_without_travel(instance, vertex_at_);
    context.require_memory(static_cast<double>(vertex_at_.size() * network_->vertex_count()) *
                               (2 * sizeof(Cost) + sizeof(LastEdge)),
                           "the shortest paths between all services");
    services_.travel_matrix.resize(vertex_at_.size() * vertex_at_.size());
    set_deadhead_costs(network_->costs());
}

bool RoadServices::set_deadhead_costs(std::span<const Cost> costs) {
    if (std::ranges::equal(costs, deadhead_costs_)) {
        return false;
    }
    deadhead_costs_.assign(costs.begin(), costs.end());
    Dijkstra dijkstra(*network_);
    dijkstra.set_costs(costs);
    trees_.clear();
    const std::size_t count = vertex_at_.size();
    for (Location from = 0; from < count; ++from) {
        trees_.emplace_back(dijkstra, network_->vertex_count(), vertex_at_[from]);
        // Both directions take one value, which sums in opposite orders would not give them.
        for (Location to = from; to < count; ++to) {
            services_.travel_matrix[from * count + to] = trees_[from].distance[vertex_at_[to]];
            services_.travel_matrix[to * count + from] = trees_[from].distance[vertex_at_[to]];
        }
    }
    return true;
}

void RoadServices::append_path(Location from, Location to, std::vector<EdgeId>& edges) const {
    trace_path(*network_, trees_[from].last_edge, vertex_at_[to], edges);
}

std::vector<EdgeId> RoadServices::deadheads(const std::vector<Visit>& visits) const {
    std::vector<EdgeId> edges;
    Location position = Services::depot;
    for (const Visit& visit : visits) {
        const Orientation& orientation = services_.orientations[2 * visit.service + (visit.reversed ? 1 : 0)];
        append_path(position, orientation.entry, edges);
        position = orientation.exit;
    }
    append_path(position, Services::depot, edges);
    return edges;
}

}  // namespace routebench
