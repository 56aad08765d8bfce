#include "solvers/core/services/cost_range.hpp"

#include <algorithm>
#include <set>

#include "problems/model/path_lengths.hpp"

namespace routebench {
namespace {

/// Dijkstra's algorithm on a matrix, which may forbid arcs by huge costs. Between coordinates the direct way
/// is the shortest, but for any rounding, which can only matter where distances are small whole numbers.
std::vector<Cost> node_path_lengths(const NodeDistances& distances, Vertex depot, Heading heading) {
    std::vector<Cost> length(distances.node_count, infinity);
    std::vector<bool> settled(length.size());
    length[depot] = 0;
    for (Vertex last = depot; last != no_index;) {
        settled[last] = true;
        Vertex next = no_index;
        for (Vertex node = 0; node < length.size(); ++node) {
            const Cost step =
                heading == Heading::away ? distances.between(last, node) : distances.between(node, last);
            length[node] = std::min(length[node], length[last] + step);
            next = !settled[node] && (next == no_index || length[node] < length[next]) ? node : next;
        }
        last = distances.metric == Metric::matrix ? next : no_index;
    }
    return length;
}

/// The roads with each edge at the least that passing along it can cost, since serving may be the cheaper.
RoadNetwork with_least_costs(const RoadNetwork& network) {
    std::vector<Edge> edges(network.edges().begin(), network.edges().end());
    for (Edge& edge : edges) {
        edge.cost = edge.required ? std::min(edge.cost, edge.serving_cost()) : edge.cost;
    }
    return {network.vertex_count(), std::move(edges)};
}

/// For each service, a bound on the length of a route from this depot that does it.
std::vector<Cost> round_trip_lengths(const Instance& instance, const RoadNetwork& roads, Vertex depot) {
    const auto lengths = [&](Heading heading) {
        return instance.has(Feature::points) ? node_path_lengths(instance.data().distances, depot, heading)
                                             : path_lengths(roads, depot, heading);
    };
    const std::vector<Cost> out = lengths(Heading::away);
    const std::vector<Cost> back =
        instance.has(Feature::open_routes) ? std::vector<Cost>(out.size()) : lengths(Heading::towards);
    std::vector<Cost> trips;
    trips.reserve(instance.service_count());
    for (const Edge& edge : instance.network().required_edges()) {
        const Cost forwards = out[edge.from] + back[edge.to];
        trips.push_back(edge.serving_cost() +
                        (edge.one_way ? forwards : std::min(forwards, out[edge.to] + back[edge.from])));
    }
    for (const Vertex customer : instance.customers()) {
        trips.push_back(out[customer] + back[customer]);
    }
    return trips;
}

/// Calls `visit` with each cost that a solution might pay, for as long as it returns true.
template <typename Visitor>
void for_each_cost(const Instance& instance, const Visitor& visit) {
    bool wanted = true;
    std::set<Cost> unit_costs;
    for (const VehicleType& type : instance.vehicle_types()) {
        wanted = wanted && visit(type.fixed_cost);
        unit_costs.insert(type.unit_cost);
    }
    const NodeDistances& distances = instance.data().distances;
    for (const Cost unit_cost : unit_costs) {
        for (const Edge& edge : instance.network().edges()) {
            wanted = wanted && visit(unit_cost * edge.cost) && visit(unit_cost * edge.serving_cost());
        }
        for (Vertex from = 0; wanted && from < distances.node_count; ++from) {
            for (Vertex to = 0; wanted && to < distances.node_count; ++to) {
                wanted = visit(unit_cost * distances.between(from, to));
            }
        }
    }
}

}  // namespace

Cost least_positive_optimum(const Instance& instance) {
    std::vector<Cost> cheapest(instance.service_count(), infinity);
    std::vector<Cost> cheapest_share = cheapest;
    const RoadNetwork roads = with_least_costs(instance.network());
    for (const Vertex depot : instance.depots()) {
        const std::vector<Cost> trips = round_trip_lengths(instance, roads, depot);
        for (const VehicleType& type : instance.vehicle_types()) {
            for (ServiceId service = 0; type.depot == depot && type.count > 0 && service < trips.size();
                 ++service) {
                if (instance.demand(service) <= type.capacity && trips[service] < infinity) {
                    const Cost cost = type.fixed_cost + type.unit_cost * trips[service];
                    const double share =
                        static_cast<double>(instance.demand(service)) / static_cast<double>(type.capacity);
                    cheapest[service] = std::min(cheapest[service], cost);
                    cheapest_share[service] = std::min(cheapest_share[service], share * cost);
                }
            }
        }
    }
    Cost bound = instance.required_cost();
    Cost sum = 0;
    for (ServiceId service = 0; service < cheapest.size(); ++service) {
        if (cheapest[service] < infinity) {
            sum += cheapest_share[service];
            bound = std::max({bound, cheapest[service], sum});
        }
    }
    if (bound == 0) {
        for_each_cost(instance, [&](Cost cost) {
            bound = cost > 0 && (bound == 0 || cost < bound) ? cost : bound;
            return true;
        });
    }
    return bound;
}

Cost longest_link(const Instance& instance) {
    Cost longest = 0;
    for (const Edge& edge : instance.network().edges()) {
        longest = std::max({longest, edge.cost, edge.serving_cost()});
    }
    const NodeDistances& distances = instance.data().distances;
    const bool listed = distances.metric == Metric::matrix;
    for (Vertex from = 0; from < (listed ? distances.node_count : 1); ++from) {
        for (Vertex to = 0; to < distances.node_count; ++to) {
            // Between coordinates, no way is longer than that through the first node.
            longest = std::max(longest, (listed ? 1 : 2) * distances.between(from, to));
        }
    }
    return longest;
}

CostStep step_of_costs(const Instance& instance, Cost finest, Cost limit) {
    CostStep step(instance.has(Feature::uncertain_demand) ? infinity : finest);
    for_each_cost(instance, [&](Cost cost) {
        step.include(cost <= limit ? cost : 0);
        return step.is_possible();
    });
    return step;
}

}  // namespace routebench
