#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/json/json_format.hpp"
#include "problems/formats/refusals.hpp"
#include "support/json_node.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

template <typename Enum, std::size_t count>
Enum choose(const JsonNode& node, const std::array<std::string_view, count>& names) {
    return static_cast<Enum>(node.choice({names.begin(), names.end()}));
}

void allow_only(const JsonNode& node, const std::vector<std::string>& keys) {
    for (const JsonNode& member : node.members()) {
        if (std::ranges::count(keys, member.key()) == 0) {
            member.fail(
                fmt::format("{} (valid: {})", why_unknown("key", member.key(), keys), fmt::join(keys, ", ")));
        }
    }
}

/// A list with a default for each item stays empty.
template <typename Value>
void clear_if_all(std::vector<Value>& values, const Value& usual) {
    if (std::ranges::count(values, usual) == std::ssize(values)) {
        values.clear();
    }
}

/// The items of a list that has one for each vertex, or none if the key is missing.
std::span<const JsonNode> vertex_items(const JsonNode& root, std::string_view key, const InstanceData& data) {
    const std::span<const JsonNode> items = root.items_of(key);
    if (root.find(key) != nullptr && items.size() != data.vertex_count) {
        root.at(key).fail(
            fmt::format("there are {} vertices, but {} items in '{}'", data.vertex_count, items.size(), key));
    }
    return items;
}

double number_or(const JsonNode& node, std::string_view key, double usual) {
    const JsonNode* const member = node.find(key);
    return member == nullptr ? usual : member->number(0, max_cost);
}

Load demand_of(const JsonNode& node) {
    const JsonNode* const member = node.find("demand");
    return member == nullptr ? 0 : member->integer(0, max_load);
}

Vertex read_vertex(const JsonNode& node, const InstanceData& data) {
    const auto first = static_cast<std::int64_t>(data.first_vertex_number);
    return static_cast<Vertex>(node.integer(first, first + static_cast<std::int64_t>(data.vertex_count) - 1) -
                               first);
}

Window read_window(const JsonNode& node) {
    const std::span<const JsonNode> ends = node.items();
    if (!node.is_list() || ends.empty() || ends.size() > 2) {
        node.fail("a window is [opens, closes], or [opens] if it never closes");
    }
    const Window window{ends[0].number(0, max_cost),
                        ends.size() == 2 ? ends[1].number(0, max_cost) : infinity};
    if (window.closes < window.opens) {
        node.fail(fmt::format("the window is reversed: it opens at {} and closes at {}", window.opens,
                              window.closes));
    }
    return window;
}

/// A street, or a required vertex.
Edge read_json_edge(const JsonNode& node, const InstanceData& data) {
    if (const JsonNode* vertex = node.find("vertex")) {
        allow_only(node, {"vertex", "demand", "service_cost", "name"});
        Edge edge = Edge::required_vertex(read_vertex(*vertex, data), demand_of(node));
        if (const Cost serving = number_or(node, "service_cost", 0); serving != 0) {
            edge.service_cost = serving;
        }
        return edge;
    }
    allow_only(node,
               {"from", "to", "cost", "demand", "required", "one_way", "service_cost", "window", "name"});
    Edge edge{.from = read_vertex(node.at("from"), data),
              .to = read_vertex(node.at("to"), data),
              .cost = node.at("cost").number(0, max_cost),
              .demand = demand_of(node),
              .one_way = node.flag_or("one_way", false)};
    edge.required = node.flag_or("required", edge.demand > 0);
    if (const Cost serving = number_or(node, "service_cost", edge.cost); serving != edge.cost) {
        edge.service_cost = serving;
    }
    if (const JsonNode* window = node.find("window")) {
        edge.window = read_window(*window);
    }
    if (!edge.required && (edge.demand > 0 || edge.service_cost || edge.window != Window{})) {
        node.fail("an edge that is not required has a demand, a service cost or a window");
    }
    return edge;
}

void read_network(const JsonNode& root, InstanceData& data) {
    data.vertex_count = static_cast<std::size_t>(root.at("vertices").integer(1, max_vertices));
    for (const JsonNode& edge : root.at("edges").items()) {
        data.edges.push_back(read_json_edge(edge, data));
    }
    // The network puts the required edges first.
    for (const bool required : {true, false}) {
        for (std::size_t index = 0; index < data.edges.size(); ++index) {
            if (data.edges[index].required == required) {
                data.labels.push_back(root.at("edges").items()[index].string_or("name", ""));
            }
        }
    }
    for (const JsonNode& place : vertex_items(root, "coordinates", data)) {
        if (place.items().size() != 2) {
            place.fail("a vertex's coordinates are [x, y], or [latitude, longitude]");
        }
        data.places.push_back({place.items()[0].number(-max_coordinate, max_coordinate),
                               place.items()[1].number(-max_coordinate, max_coordinate)});
    }
    data.places_in_degrees = root.flag_or("in_degrees", false);
    if (const JsonNode* declared = root.find("declared_required_cost")) {
        data.declared_required_cost = declared->number(0, max_cost * max_edges);
    }
}

void read_matrix(const JsonNode& matrix, NodeDistances& distances) {
    const auto expect_count = [&](const JsonNode& list, std::string_view what) {
        if (list.items().size() != distances.node_count) {
            list.fail(fmt::format("there are {} nodes, but {} {}", distances.node_count, list.items().size(),
                                  what));
        }
    };
    expect_count(matrix, "rows in the matrix");
    for (const JsonNode& row : matrix.items()) {
        expect_count(row, "distances in this row");
        for (const JsonNode& distance : row.items()) {
            const std::size_t at = distances.matrix.size();
            if (!distance.is_number_between(0, max_cost)) {
                distance.fail(
                    fmt::format("row {}, column {} of 'matrix' must be a number from 0 to {}, not {}",
                                at / distances.node_count + 1, at % distances.node_count + 1,
                                in_full(max_cost), in_quotes(distance.dump())));
            }
            distances.matrix.push_back(distance.number(0, max_cost));
        }
    }
}

void read_nodes(const JsonNode& root, InstanceData& data) {
    NodeDistances& distances = data.distances;
    const JsonNode* const matrix = root.find("matrix");
    const JsonNode* const metric = root.find("metric");
    distances.metric = metric != nullptr   ? choose<Metric>(*metric, metric_names)
                       : matrix != nullptr ? Metric::matrix
                                           : Metric::euclidean;
    const std::span<const JsonNode> nodes = root.at("nodes").some_items();
    const bool placed = distances.metric != Metric::matrix || nodes.front().find("x") != nullptr;
    for (const JsonNode& node : nodes) {
        allow_only(node, {"x", "y", "demand", "service_time", "window", "name"});
        data.demands.push_back(demand_of(node));
        data.service_times.push_back(number_or(node, "service_time", 0));
        data.windows.push_back(node.find("window") == nullptr ? Window{} : read_window(node.at("window")));
        data.labels.push_back(node.string_or("name", ""));
        if (!placed && (node.find("x") != nullptr || node.find("y") != nullptr)) {
            node.fail("this node has coordinates, but the first has none");
        }
        if (placed) {
            distances.points.push_back({node.at("x").number(-max_coordinate, max_coordinate),
                                        node.at("y").number(-max_coordinate, max_coordinate)});
        }
    }
    clear_if_all(data.service_times, 0.0);
    clear_if_all(data.windows, Window{});
    data.vertex_count = nodes.size();
    distances.node_count = nodes.size();
    if (distances.metric == Metric::matrix) {
        read_matrix(root.at("matrix"), distances);
    } else if (matrix != nullptr) {
        matrix->fail("'matrix' contradicts 'metric'");
    }
    if (const JsonNode* rounding = root.find("rounding")) {
        const std::size_t choice = rounding->choice({"none", "nearest", "one-decimal"});
        distances.rounded = choice == 1;
        distances.truncated = choice == 2;
    }
}

/// What both kinds of instance may have.
void read_times_and_ids(const JsonNode& root, InstanceData& data) {
    if (const JsonNode* paces = root.find("paces")) {
        allow_only(*paces, {"deadheading", "serving"});
        data.paces = {number_or(*paces, "deadheading", 1), number_or(*paces, "serving", 1)};
    }
    data.max_duration = number_or(root, "max_duration", infinity);
    std::set<std::string> seen;
    for (const JsonNode& id : vertex_items(root, "ids", data)) {
        if (!seen.insert(data.vertex_ids.emplace_back(id.scalar())).second) {
            id.fail(fmt::format("the id {} is given twice", in_quotes(id.scalar())));
        }
    }
    if (const JsonNode* scale = root.find("load_scale")) {
        data.load_scale = scale->integer(1, max_load);
    }
    clear_if_all(data.labels, std::string());
}

void read_fleet(const JsonNode& root, InstanceData& data) {
    for (const JsonNode& node : root.at("vehicle_types").some_items()) {
        allow_only(node, {"capacity", "depot", "count", "fixed_cost", "unit_cost"});
        const JsonNode* const count = node.find("count");
        const JsonNode* const depot = node.find("depot");
        data.vehicle_types.push_back(
            {.capacity = node.at("capacity").integer(1, max_load),
             .fixed_cost = number_or(node, "fixed_cost", 0),
             .unit_cost = number_or(node, "unit_cost", 1),
             .count =
                 count == nullptr ? unlimited : static_cast<std::size_t>(count->integer(0, max_vehicles)),
             .depot = depot == nullptr ? 0 : read_vertex(*depot, data)});
    }
    const JsonNode* const vehicles = root.find("vehicles");
    const JsonNode* const rule = root.find("fleet");
    data.fleet = rule != nullptr       ? choose<FleetRule>(*rule, fleet_rule_names)
                 : vehicles != nullptr ? FleetRule::at_most
                                       : FleetRule::free;
    if (vehicles != nullptr || data.fleet != FleetRule::free) {
        data.vehicles = static_cast<std::size_t>(root.at("vehicles").integer(1, max_vehicles));
    }
}

}  // namespace

bool looks_like_json(const std::vector<Line>& lines) {
    const auto opens = [&](auto line) {
        line = std::find_if_not(line, lines.end(), is_comment);
        return line != lines.end() && (line->text.starts_with('{') || line->text.starts_with("/*"));
    };
    // The first line may be a title.
    return !lines.empty() && (opens(lines.begin()) || opens(lines.begin() + 1));
}

InstanceData read_json_instance(const TextFile& file) {
    const JsonNode root = JsonNode::parse(file);
    InstanceData data{.name = root.string_or("name", ""),
                      .problem = choose<Problem>(root.at("problem"), problem_names)};
    std::vector<std::string> keys{"name",     "problem", "first_vertex", "vehicle_types", "fleet",
                                  "vehicles", "paces",   "max_duration", "ids",           "load_scale"};
    const bool nodes = is_node_routing(data.problem);
    if (nodes) {
        keys.insert(keys.end(), {"nodes", "metric", "rounding", "matrix"});
    } else {
        keys.insert(keys.end(), {"vertices", "edges", "coordinates", "in_degrees", "declared_required_cost"});
    }
    allow_only(root, keys);
    if (const JsonNode* first = root.find("first_vertex")) {
        data.first_vertex_number = static_cast<std::size_t>(first->integer(0, 1));
    }
    nodes ? read_nodes(root, data) : read_network(root, data);
    read_times_and_ids(root, data);
    read_fleet(root, data);
    // A feature that the problem lacks is blamed on the line that names the problem.
    return root.at("problem").blame([&] { return Instance(std::move(data)).data(); });
}

}  // namespace routebench
