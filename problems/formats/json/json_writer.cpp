#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/conventions.hpp"
#include "problems/formats/json/json_format.hpp"
#include "problems/formats/node_times.hpp"

namespace routebench {
namespace {

using Texts = std::vector<std::string>;

/// `, "key": value`, unless the value is the usual one.
template <typename Value>
std::string unusual(std::string_view key, const Value& value, const Value& usual) {
    return value == usual ? "" : fmt::format(", \"{}\": {}", key, value);
}

std::string list_member(std::string_view key, const Texts& items) {
    return fmt::format("\"{}\": [\n    {}\n  ]", key, fmt::join(items, ",\n    "));
}

std::string json_string(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        escaped += code < ' ' || letter == '"' || letter == '\\' ? fmt::format("\\u{:04x}", code)
                                                                 : std::string{letter};
    }
    return '"' + escaped + '"';
}

std::string window_member(const Window& window) {
    return window == Window{}
               ? ""
               : fmt::format(", \"window\": [{}{}]", window.opens,
                             window.closes < infinity ? fmt::format(", {}", window.closes) : "");
}

std::string name_member(const InstanceData& data, std::size_t index) {
    return data.labels.empty() || data.labels[index].empty()
               ? ""
               : ", \"name\": " + json_string(data.labels[index]);
}

std::string edge_text(const Instance& instance, EdgeId index) {
    const Edge& edge = instance.network().edge(index);
    const std::string place =
        edge.is_vertex ? fmt::format(R"("vertex": {})", instance.number_of(edge.from))
                       : fmt::format(R"("from": {}, "to": {}, "cost": {})", instance.number_of(edge.from),
                                     instance.number_of(edge.to), edge.cost);
    return '{' + place + unusual<Load>("demand", edge.demand, 0) +
           unusual("required", edge.required, edge.demand > 0 || edge.is_vertex) +
           unusual("one_way", edge.one_way, false) + unusual("service_cost", edge.serving_cost(), edge.cost) +
           window_member(edge.window) + name_member(instance.data(), index) + '}';
}

void add_times_and_ids(const Instance& instance, Texts& members) {
    const InstanceData& data = instance.data();
    if (data.paces != Paces{} || (instance.has(Feature::roads) && instance.has(Feature::windows))) {
        members.push_back(fmt::format(R"("paces": {{"deadheading": {}, "serving": {}}})",
                                      data.paces.deadheading, data.paces.serving));
    }
    if (instance.has(Feature::duration_limit)) {
        members.push_back(fmt::format("\"max_duration\": {}", data.max_duration));
    }
    if (data.load_scale != 1) {
        members.push_back(fmt::format("\"load_scale\": {}", data.load_scale));
    }
    if (!data.vertex_ids.empty()) {
        Texts ids(data.vertex_ids.size());
        std::ranges::transform(data.vertex_ids, ids.begin(), json_string);
        members.push_back(list_member("ids", ids));
    }
}

void add_network(const Instance& instance, Texts& members) {
    const InstanceData& data = instance.data();
    if (data.declared_required_cost.value_or(instance.required_cost()) != instance.required_cost()) {
        members.push_back(
            fmt::format("\"declared_required_cost\": {}", data.declared_required_cost.value_or(0)));
    }
    members.push_back(fmt::format("\"vertices\": {}", data.vertex_count));
    Texts edges;
    edges.reserve(data.edges.size());
    for (EdgeId edge = 0; edge < data.edges.size(); ++edge) {
        edges.push_back(edge_text(instance, edge));
    }
    members.push_back(list_member("edges", edges));
    if (!data.places.empty()) {
        Texts places(data.places.size());
        std::ranges::transform(data.places, places.begin(), [](const Coordinates& place) {
            return fmt::format("[{}, {}]", place.x, place.y);
        });
        members.push_back(fmt::format("\"in_degrees\": {}", data.places_in_degrees));
        members.push_back(list_member("coordinates", places));
    }
}

void add_nodes(const InstanceData& data, Texts& members) {
    const NodeDistances& distances = data.distances;
    members.push_back(
        fmt::format(R"("metric": "{}")", metric_names.at(static_cast<std::size_t>(distances.metric))));
    members.push_back(fmt::format(R"("rounding": "{}")", rounding_name(distances)));
    Texts nodes;
    Texts rows;
    for (Vertex node = 0; node < data.vertex_count; ++node) {
        nodes.push_back(fmt::format(
            "{{{}\"demand\": {}{}{}{}}}",
            distances.points.empty()
                ? ""
                : fmt::format(R"("x": {}, "y": {}, )", distances.points[node].x, distances.points[node].y),
            data.demands[node], unusual("service_time", service_time_at(data, node), 0.0),
            window_member(data.windows.empty() ? Window{} : data.windows[node]), name_member(data, node)));
        if (distances.metric == Metric::matrix) {
            rows.push_back(fmt::format(
                "[{}]",
                fmt::join(std::span(distances.matrix).subspan(node * data.vertex_count, data.vertex_count),
                          ", ")));
        }
    }
    members.push_back(list_member("nodes", nodes));
    if (!rows.empty()) {
        members.push_back(list_member("matrix", rows));
    }
}

}  // namespace

std::string write_json_instance(const Instance& instance) {
    const InstanceData& data = instance.data();
    Texts members{"\"name\": " + json_string(data.name),
                  fmt::format(R"("problem": "{}")", to_string(data.problem)),
                  fmt::format("\"first_vertex\": {}", data.first_vertex_number)};
    if (data.vehicles > 0) {
        members.push_back(
            fmt::format(R"("fleet": "{}")", fleet_rule_names.at(static_cast<std::size_t>(data.fleet))));
        members.push_back(fmt::format("\"vehicles\": {}", data.vehicles));
    }
    Texts types;
    for (const VehicleType& type : instance.vehicle_types()) {
        types.push_back(fmt::format(R"({{"capacity": {}, "depot": {}{}{}{}}})", type.capacity,
                                    instance.number_of(type.depot), unusual("count", type.count, unlimited),
                                    unusual("fixed_cost", type.fixed_cost, 0.0),
                                    unusual("unit_cost", type.unit_cost, 1.0)));
    }
    members.push_back(list_member("vehicle_types", types));
    add_times_and_ids(instance, members);
    is_node_routing(data.problem) ? add_nodes(data, members) : add_network(instance, members);
    return fmt::format("{{\n  {}\n}}\n", fmt::join(members, ",\n  "));
}

}  // namespace routebench
