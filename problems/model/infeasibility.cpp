#include <algorithm>

#include <fmt/format.h>

#include "problems/model/instance.hpp"
#include "problems/model/path_lengths.hpp"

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
                               instance.demand(service), capacity);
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
        depots.size() > 1 ? "any depot" : fmt::format("the depot {}", instance.number_of(instance.depot()));
    for (ServiceId service = 0; service < edges.size(); ++service) {
        if (!returned_from[service]) {
            return fmt::format("required edge {} {} {}", instance.describe_edge(service),
                               reached[service] ? "has no way back to" : "cannot be reached from", origin);
        }
    }
    return std::nullopt;
}

std::optional<std::string> why_too_late(const Instance& instance) {
    const Paces& paces = instance.data().paces;
    const std::vector<Cost> distance = path_lengths(instance.network(), instance.depot());
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        const Edge& edge = instance.network().edge(service);
        const double arrival =
            std::min(paces.deadheading, paces.serving) * std::min(distance[edge.from], distance[edge.to]);
        if (edge.window.is_missed_at(arrival)) {
            return fmt::format("edge {} cannot be reached before time {}, and its window closes at {}",
                               instance.describe_edge(service), arrival, edge.window.closes);
        }
    }
    return std::nullopt;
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
        return fmt::format("too few vehicles: {} carry at most {}, and the total demand is {}", most, room,
                           instance.total_demand());
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string> why_infeasible(const Instance& instance) {
    std::optional<std::string> reason = why_too_heavy(instance);
    if (!reason && !is_node_routing(instance.problem())) {
        reason = why_out_of_reach(instance);
    }
    if (!reason && instance.problem() == Problem::carp_tw) {
        reason = why_too_late(instance);
    }
    return reason ? reason : why_fleet_unfit(instance);
}

}  // namespace routebench
