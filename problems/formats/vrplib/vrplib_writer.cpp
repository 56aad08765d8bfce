#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/vrplib/vrplib_format.hpp"
#include "support/input_error.hpp"

namespace routebench {
namespace {

std::string distance_sections(const Instance& instance) {
    const NodeDistances& distances = instance.data().distances;
    const bool exact = distances.metric == Metric::euclidean && !distances.rounded;
    const bool listed = distances.metric == Metric::matrix || (!distances.rounded && !exact);
    std::string text = fmt::format("EDGE_WEIGHT_TYPE : {}\n",
                                   listed  ? "EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX"
                                   : exact ? "EXACT_2D"
                                           : metric_names.at(static_cast<std::size_t>(distances.metric)));
    text += distances.points.empty() ? "" : "NODE_COORD_SECTION\n";
    for (Vertex node = 0; node < distances.points.size(); ++node) {
        text += fmt::format("{} {} {}\n", instance.number_of(node), distances.points[node].x,
                            distances.points[node].y);
    }
    text += listed ? "EDGE_WEIGHT_SECTION\n" : "";
    for (Vertex from = 0; listed && from < distances.node_count; ++from) {
        for (Vertex to = 0; to < distances.node_count; ++to) {
            text +=
                fmt::format("{}{}", distances.between(from, to), to + 1 < distances.node_count ? ' ' : '\n');
        }
    }
    return text;
}

/// A row for each vehicle. A type without a limit gets a vehicle for each customer.
std::vector<VehicleType> listed_vehicles(const Instance& instance) {
    std::vector<VehicleType> vehicles;
    for (const VehicleType& type : instance.vehicle_types()) {
        vehicles.insert(
            vehicles.end(),
            type.count == unlimited ? std::max<std::size_t>(1, instance.service_count()) : type.count, type);
    }
    const InstanceData& data = instance.data();
    if (vehicles.empty() || (data.fleet != FleetRule::free && data.vehicles != vehicles.size())) {
        throw InputError(
            "VRPLIB cannot hold both a list of vehicles and another limit on their number; use JSON");
    }
    return vehicles;
}

std::string vehicle_sections(const Instance& instance, const std::vector<VehicleType>& vehicles) {
    std::string text;
    const auto section = [&](std::string_view keyword, const auto& value_of) {
        text += fmt::format("{}\n", keyword);
        for (std::size_t index = 0; index < vehicles.size(); ++index) {
            text += fmt::format("{} {}\n", index + 1, value_of(vehicles[index]));
        }
    };
    if (instance.problem() == Problem::hfvrp) {
        section("CAPACITY_SECTION", [](const VehicleType& type) { return type.capacity; });
        section("VEHICLES_FIXED_COST_SECTION", [](const VehicleType& type) { return type.fixed_cost; });
        section("VEHICLES_UNIT_DISTANCE_COST_SECTION",
                [](const VehicleType& type) { return type.unit_cost; });
    }
    if (instance.problem() != Problem::hfvrp || instance.depots().size() > 1) {
        section("VEHICLES_DEPOT_SECTION",
                [&](const VehicleType& type) { return instance.number_of(type.depot); });
    }
    return text;
}

}  // namespace

std::string write_vrplib(const Instance& instance) {
    const InstanceData& data = instance.data();
    if (!is_node_routing(data.problem)) {
        throw InputError(fmt::format("VRPLIB cannot hold {}, which is arc routing", to_string(data.problem)));
    }
    constexpr std::array types{"CVRP", "ACVRP", "OVRP", "HFVRP"};
    std::string text = fmt::format(
        "NAME : {}\nTYPE : {}\nDIMENSION : {}\n", data.name,
        types.at(static_cast<std::size_t>(data.problem) - static_cast<std::size_t>(Problem::cvrp)),
        data.vertex_count);
    const bool listed = data.problem == Problem::hfvrp ||
                        std::ranges::any_of(instance.vehicle_types(),
                                            [](const VehicleType& type) { return type.count != unlimited; });
    const std::vector<VehicleType> vehicles = listed ? listed_vehicles(instance) : std::vector<VehicleType>();
    text += data.problem == Problem::hfvrp ? "" : fmt::format("CAPACITY : {}\n", data.capacity);
    if (listed || data.fleet != FleetRule::free) {
        text += fmt::format("VEHICLES : {}\n{}", listed ? vehicles.size() : data.vehicles,
                            data.fleet == FleetRule::exact ? "FLEET : EXACT\n" : "");
    }
    text += distance_sections(instance) + "DEMAND_SECTION\n";
    for (Vertex node = 0; node < data.vertex_count; ++node) {
        text += fmt::format("{} {}\n", instance.number_of(node), data.demands[node]);
    }
    text += (listed ? vehicle_sections(instance, vehicles) : "") + "DEPOT_SECTION\n";
    for (const Vertex depot : instance.depots()) {
        text += fmt::format("{}\n", instance.number_of(depot));
    }
    return text + "-1\nEOF\n";
}

}  // namespace routebench
