#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "problems/model/decimal_loads.hpp"
#include "problems/model/instance.hpp"
#include "problems/model/path_lengths.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

std::optional<std::string> why_too_heavy(const Instance& instance) {
    Load capacity = 0;
    for (const VehicleType& type : instance.vehicle_types()) {
        capacity = std::max(capacity, type.count > 0 ? type.capacity : 0);
    }
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        if (instance.demand(service) > capacity) {
            return fmt::format("{} has demand {}, above the capacity {}", instance.describe_service(service),
                               describe_load(instance, instance.demand(service)),
                               describe_load(instance, capacity));
        }
    }
    return std::nullopt;
}

std::optional<std::string> why_out_of_reach(const Instance& instance) {
    const std::span<const Edge> edges = instance.network().required_edges();
    std::vector<bool> reached(edges.size());
    std::vector<bool> returned_from(edges.size());
    const std::vector<Vertex> depots = instance.depots();
    for (const Vertex depot : depots) {
        const std::vector<Cost> out = path_lengths(instance.network(), depot);
        const std::vector<Cost> back = path_lengths(instance.network(), depot, Heading::towards);
        for (ServiceId service = 0; service < edges.size(); ++service) {
            if (out[edges[service].from] < infinity) {
                reached[service] = true;
                returned_from[service] = returned_from[service] || back[edges[service].to] < infinity;
            }
        }
    }
    const std::string origin =
        depots.size() > 1 ? "any depot" : fmt::format("the depot {}", instance.id_of(instance.depot()));
    for (ServiceId service = 0; service < edges.size(); ++service) {
        if (!returned_from[service]) {
            return fmt::format("required {} {} {}", instance.describe_service(service),
                               reached[service] ? "has no way back to" : "cannot be reached from", origin);
        }
    }
    return std::nullopt;
}

/// The shortest paths from or to a depot through any customers, which need not be the direct ways. Quadratic
/// time.
std::vector<Cost> lengths_through_points(const NodeDistances& distances, Vertex depot, Heading heading) {
    std::vector<Cost> lengths(distances.node_count, infinity);
    std::vector<bool> settled(lengths.size());
    lengths[depot] = 0;
    for (Vertex nearest = depot; nearest != no_index;) {
        const Vertex from = std::exchange(nearest, no_index);
        settled[from] = true;
        for (Vertex to = 0; to < lengths.size(); ++to) {
            if (!settled[to]) {
                const Cost step =
                    heading == Heading::away ? distances.between(from, to) : distances.between(to, from);
                lengths[to] = std::min(lengths[to], lengths[from] + step);
                nearest = nearest == no_index || lengths[to] < lengths[nearest] ? to : nearest;
            }
        }
    }
    return lengths;
}

/// Lower bounds on the time from a depot to each vertex, and back.
struct TravelTimes {
    Window shift{};
    std::vector<double> out{};
    std::vector<double> back{};
};

/// With `direct`, the times of the direct ways between points, which are no bounds.
TravelTimes travel_times(const Instance& instance, Vertex depot, bool direct) {
    const InstanceData& data = instance.data();
    const auto times = [&](Heading heading) {
        std::vector<Cost> lengths(data.vertex_count);
        double pace = data.paces.deadheading;
        if (instance.has(Feature::roads)) {
            lengths = path_lengths(instance.network(), depot, heading);
            // Serving a street on the way may be quicker than deadheading it.
            for (const Edge& edge : instance.network().required_edges()) {
                pace = edge.cost > 0 ? std::min(pace, data.paces.serving * (edge.serving_cost() / edge.cost))
                                     : pace;
            }
        } else if (heading == Heading::towards && instance.has(Feature::open_routes)) {
            return lengths;
        } else if (direct) {
            for (Vertex vertex = 0; vertex < lengths.size(); ++vertex) {
                lengths[vertex] = heading == Heading::away ? data.distances.between(depot, vertex)
                                                           : data.distances.between(vertex, depot);
            }
        } else {
            lengths = lengths_through_points(data.distances, depot, heading);
        }
        for (Cost& length : lengths) {
            length = length < infinity ? pace * length : infinity;
        }
        return lengths;
    };
    return {instance.shift(depot), times(Heading::away), times(Heading::towards)};
}

/// Why no vehicle from this depot can do the service in time, in either direction.
std::optional<std::string> why_late(const Instance& instance, const TravelTimes& times, ServiceId service) {
    const Edge at_point =
        Edge::required_vertex(instance.has(Feature::points) ? instance.customers()[service] : 0, 0);
    const Edge& edge = instance.has(Feature::points) ? at_point : instance.network().edge(service);
    const Window window = instance.window(service);
    double arrival = infinity;
    double home = infinity;
    for (const Vertex entry : {edge.from, edge.to}) {
        if (edge.may_leave(entry)) {
            const double there = times.shift.opens + times.out[entry];
            arrival = std::min(arrival, there);
            home = std::min(home, std::max(there, window.opens) + instance.service_time(service) +
                                      times.back[edge.opposite(entry)]);
        }
    }
    if (window.is_missed_at(arrival)) {
        return fmt::format("{} cannot be reached before time {}, and its window closes at {}",
                           instance.describe_service(service), in_full(arrival), in_full(window.closes));
    }
    if (times.shift.is_missed_at(home)) {
        return fmt::format("a route that serves {} cannot end before time {}, and must end by {}",
                           instance.describe_service(service), in_full(home), in_full(times.shift.closes));
    }
    return std::nullopt;
}

std::optional<std::string> why_too_late(const Instance& instance, bool direct) {
    std::vector<ServiceId> late(instance.service_count());
    std::iota(late.begin(), late.end(), ServiceId{0});
    const std::vector<Vertex> depots = instance.depots();
    TravelTimes times;
    for (const Vertex depot : depots) {
        times = travel_times(instance, depot, direct);
        std::erase_if(late, [&](ServiceId service) { return !why_late(instance, times, service); });
        if (late.empty()) {
            return std::nullopt;
        }
    }
    return depots.size() == 1 ? why_late(instance, times, late.front())
                              : fmt::format("{} cannot be served in time from any depot",
                                            instance.describe_service(late.front()));
}

std::optional<std::string> why_fleet_unfit(const Instance& instance) {
    const std::size_t most = instance.most_routes();
    if (instance.least_routes() > std::min(most, instance.service_count())) {
        return fmt::format("exactly {} routes are asked for, but there are only {} {}",
                           instance.least_routes(), std::min(most, instance.service_count()),
                           most < instance.service_count() ? "vehicles" : "customers");
    }
    if (most >= instance.service_count()) {
        return std::nullopt;
    }
    std::vector<VehicleType> types = instance.vehicle_types();
    std::ranges::sort(types, std::greater(), &VehicleType::capacity);
    Load room = 0;
    std::size_t left = most;
    for (const VehicleType& type : types) {
        room += static_cast<Load>(std::min(left, type.count)) * type.capacity;
        left -= std::min(left, type.count);
    }
    if (most == 0 || room < instance.total_demand()) {
        return fmt::format("too few vehicles: {} carry at most {}, and the total demand is {}", most,
                           describe_load(instance, room), describe_load(instance, instance.total_demand()));
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string> why_infeasible(const Instance& instance) {
    std::optional<std::string> reason = why_too_heavy(instance);
    if (!reason && instance.has(Feature::roads)) {
        reason = why_out_of_reach(instance);
    }
    if (!reason && instance.is_timed() && why_too_late(instance, true)) {
        // Only where the direct ways are too slow is it worth looking for quicker ones.
        reason = why_too_late(instance, false);
    }
    return reason ? reason : why_fleet_unfit(instance);
}

}  // namespace routebench
