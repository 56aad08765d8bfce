#include "analysis/report/drawing_data.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <nlohmann/json.hpp>

namespace routebench {
namespace {

using Json = nlohmann::json;

/// Without coordinates, a customer is placed by its distances to the depot and to so many others.
constexpr std::size_t neighbours_for_layout = 12;

/// Each link is [from, to, length, one way].
Json nearest_links(const NodeDistances& distances, Vertex depot) {
    Json links = Json::array();
    std::vector<Vertex> others(distances.node_count);
    std::iota(others.begin(), others.end(), 0);
    const auto kept = static_cast<std::ptrdiff_t>(std::min(neighbours_for_layout + 1, others.size()));
    for (Vertex node = 0; node < distances.node_count; ++node) {
        const auto length = [&](Vertex other) {
            return std::min(distances.between(node, other), distances.between(other, node));
        };
        std::partial_sort(others.begin(), others.begin() + kept, others.end(),
                          [&](Vertex left, Vertex right) { return length(left) < length(right); });
        for (const Vertex other : std::span(others.begin(), others.begin() + kept)) {
            links.push_back({node, other, length(other), 0});
        }
        links.push_back({node, depot, length(depot), 0});
    }
    return links;
}

/// North is up, and a degree of longitude is as long as it is at the first point.
Json points_of(const Instance& instance) {
    const InstanceData& data = instance.data();
    const bool on_roads = instance.has(Feature::roads);
    const std::vector<Coordinates>& places = on_roads ? data.places : data.distances.points;
    const bool in_degrees = on_roads ? data.places_in_degrees
                                     : data.distances.metric == Metric::great_circle ||
                                           data.distances.metric == Metric::geographic;
    Json points = Json::array();
    for (const Coordinates& place : places) {
        points.push_back(in_degrees
                             ? Json{place.y * std::cos(places.front().x * std::numbers::pi / 180), place.x}
                             : Json{place.x, place.y});
    }
    return points;
}

/// As the list of routes has them. It counts customers from 1, whatever their nodes are called.
std::vector<std::string> vertex_labels(const Instance& instance) {
    std::vector<std::string> labels(instance.network().vertex_count());
    for (Vertex vertex = 0; instance.has(Feature::roads) && vertex < labels.size(); ++vertex) {
        labels[vertex] = std::to_string(instance.number_of(vertex));
    }
    for (std::size_t customer = 0; customer < instance.customers().size(); ++customer) {
        labels[instance.customers()[customer]] = std::to_string(customer + 1);
    }
    return labels;
}

std::optional<ServiceId> service_of(const WrittenVisit& visit, const Instance& instance) {
    if (visit.customer > 0) {
        return visit.customer <= instance.service_count() ? std::optional(visit.customer - 1) : std::nullopt;
    }
    std::size_t copies = 0;
    for (ServiceId service = 0; service < instance.network().required_edges().size(); ++service) {
        const Edge& edge = instance.network().edge(service);
        const std::pair ends(instance.number_of(edge.from), instance.number_of(edge.to));
        if ((ends == std::pair(visit.from, visit.to) ||
             (!edge.one_way && ends == std::pair(visit.to, visit.from))) &&
            ++copies == visit.copy) {
            return service;
        }
    }
    return std::nullopt;
}

/// JSON has null for a time that is infinite.
Json timetable_of(const std::vector<WrittenVisit>& route, Vertex depot, const Instance& instance) {
    const Window shift = instance.shift(depot);
    Json json{
        {"leaves", shift.opens}, {"due", shift.closes}, {"services", Json::array()}, {"legs", Json::array()}};
    Vertex at = depot;
    const auto drive_to = [&](Vertex next) {
        json["legs"].push_back(instance.data().distances.between(std::exchange(at, next), next));
    };
    for (const WrittenVisit& visit : route) {
        const std::optional<ServiceId> service = service_of(visit, instance);
        if (!service) {
            return {};
        }
        json["services"].push_back({instance.window(*service).opens, instance.window(*service).closes,
                                    instance.service_time(*service)});
        if (instance.has(Feature::points)) {
            drive_to(instance.customers()[*service]);
        }
    }
    if (instance.has(Feature::points)) {
        drive_to(instance.has(Feature::open_routes) ? at : depot);
    }
    return json;
}

}  // namespace

Json network_for_page(const Instance& instance) {
    Json json{{"vertices", instance.network().vertex_count()},
              {"first", instance.number_of(0)},
              {"streets", instance.has(Feature::roads)},
              {"open", instance.has(Feature::open_routes)},
              {"pace", instance.data().paces.deadheading},
              {"labels", vertex_labels(instance)},
              {"ids", instance.data().vertex_ids},
              {"links", Json::array()},
              {"stops", Json::array()},
              {"points", points_of(instance)}};
    for (const VehicleType& type : instance.vehicle_types()) {
        json["depots"].push_back(type.depot);
    }
    for (const Edge& edge : instance.network().edges()) {
        if (edge.is_vertex) {
            json["stops"].push_back(edge.from);
        } else {
            json["links"].push_back({edge.from, edge.to, edge.cost, edge.one_way ? 1 : 0});
        }
    }
    if (instance.has(Feature::points) && json["points"].empty()) {
        json["links"] = nearest_links(instance.data().distances, instance.depot());
    }
    return json;
}

Json timetables_for_page(const Instance& instance, const Record& record) {
    Json timetables;
    for (std::size_t route = 0; instance.is_timed() && record.routes && route < record.routes->size();
         ++route) {
        const std::size_t type = route < record.vehicle_types.size() ? record.vehicle_types[route] - 1 : 0;
        Json timetable =
            type < instance.vehicle_types().size()
                ? timetable_of((*record.routes)[route], instance.vehicle_types()[type].depot, instance)
                : Json();
        if (timetable.is_null()) {
            return {};
        }
        timetables.push_back(std::move(timetable));
    }
    return timetables;
}

}  // namespace routebench
