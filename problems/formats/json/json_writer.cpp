#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/json/json_format.hpp"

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

std::string edge_text(const Instance& instance, const Edge& edge) {
    std::string text =
        fmt::format(R"({{"from": {}, "to": {}, "cost": {})", instance.number_of(edge.from),
                    instance.number_of(edge.to), edge.cost) +
        unusual<Load>("demand", edge.demand, 0) + unusual("required", edge.required, edge.demand > 0) +
        unusual("one_way", edge.one_way, false) + unusual("service_cost", edge.serving_cost(), edge.cost);
    if (edge.window != Window{}) {
        text += fmt::format(", \"window\": [{}{}]", edge.window.opens,
                            edge.window.closes < infinity ? fmt::format(", {}", edge.window.closes) : "");
    }
    return text + '}';
}

void add_network(const Instance& instance, Texts& members) {
    const InstanceData& data = instance.data();
    if (data.problem == Problem::carp_tw) {
        members.push_back(fmt::format(R"("paces": {{"deadheading": {}, "serving": {}}})",
                                      data.paces.deadheading, data.paces.serving));
    }
    if (data.declared_required_cost.value_or(instance.required_cost()) != instance.required_cost()) {
        members.push_back(
            fmt::format("\"declared_required_cost\": {}", data.declared_required_cost.value_or(0)));
    }
    members.push_back(fmt::format("\"vertices\": {}", data.vertex_count));
    Texts edges;
    for (const Edge& edge : instance.network().edges()) {
        edges.push_back(edge_text(instance, edge));
    }
    members.push_back(list_member("edges", edges));
}

void add_nodes(const InstanceData& data, Texts& members) {
    const NodeDistances& distances = data.distances;
    members.push_back(
        fmt::format(R"("metric": "{}")", metric_names.at(static_cast<std::size_t>(distances.metric))));
    members.push_back(fmt::format(R"("rounding": "{}")", distances.rounded ? "nearest" : "none"));
    Texts nodes;
    Texts rows;
    for (Vertex node = 0; node < data.vertex_count; ++node) {
        nodes.push_back(fmt::format(
            "{{{}\"demand\": {}}}",
            distances.points.empty()
                ? ""
                : fmt::format(R"("x": {}, "y": {}, )", distances.points[node].x, distances.points[node].y),
            data.demands[node]));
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
    is_node_routing(data.problem) ? add_nodes(data, members) : add_network(instance, members);
    return fmt::format("{{\n  {}\n}}\n", fmt::join(members, ",\n  "));
}

}  // namespace routebench
