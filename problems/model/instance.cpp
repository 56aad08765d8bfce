#include "problems/instance.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "problems/input_error.hpp"

namespace routebench {
namespace {

void validate(const VehicleType& type, const Instance& instance) {
    if (type.depot >= instance.data().vertex_count) {
        throw InputError(fmt::format("the depot {} is not a vertex", instance.number_of(type.depot)));
    }
    if (type.capacity < 1 || type.capacity > max_load) {
        throw InputError(
            fmt::format("the capacity must be between 1 and {}, not {}", max_load, type.capacity));
    }
    if (!(type.fixed_cost >= 0 && type.fixed_cost <= max_cost && type.unit_cost >= 0 &&
          type.unit_cost <= max_cost)) {
        throw InputError("a vehicle's fixed cost or its cost for a unit of distance is out of range");
    }
}

/// A feature of the instance that its problem lacks, or nothing.
std::string_view foreign_feature(const Instance& instance) {
    const InstanceData& data = instance.data();
    const Problem problem = data.problem;
    const bool nodes = is_node_routing(problem);
    const bool mixed = problem == Problem::md_carp;
    const auto any_edge = [&](const auto& holds) { return std::ranges::any_of(data.edges, holds); };
    const auto any_type = [&](const auto& holds) {
        return std::ranges::any_of(instance.vehicle_types(), holds);
    };
    const std::array<std::pair<bool, std::string_view>, 12> features{{
        {nodes && !data.edges.empty(), "edges"},
        {!nodes && !data.demands.empty(), "customers"},
        {!mixed && any_edge([](const Edge& edge) { return edge.one_way; }), "one-way streets"},
        {!mixed && any_edge([](const Edge& edge) { return edge.serving_cost() != edge.cost; }),
         "separate costs for serving"},
        {problem != Problem::carp_tw &&
             (data.paces != Paces{} || any_edge([](const Edge& edge) { return edge.window != Window{}; })),
         "time windows"},
        {!nodes && !mixed && instance.vehicle_types().size() > 1, "second depot or type of vehicle"},
        {!nodes && !mixed && instance.most_routes() != unlimited, "limit on its fleet"},
        {mixed && data.fleet == FleetRule::exact, "exact fleet, since a tour may be empty"},
        {problem != Problem::hfvrp && any_type([&](const VehicleType& type) {
             return type.capacity != data.capacity || type.unit_cost != 1;
         }),
         "vehicles of different capacities or costs"},
        {problem != Problem::hfvrp && !mixed &&
             any_type([](const VehicleType& type) { return type.fixed_cost != 0; }),
         "fixed costs"},
        {problem == Problem::cvrp && !data.distances.is_symmetric(), "asymmetric distances"},
        {nodes && any_type([&](const VehicleType& type) { return data.demands[type.depot] != 0; }),
         "demand at a depot"},
    }};
    const auto* const found = std::ranges::find(features, true, &std::pair<bool, std::string_view>::first);
    return found == features.end() ? std::string_view() : found->second;
}

std::vector<Vertex> find_customers(const InstanceData& data, const std::vector<Vertex>& depots) {
    data.distances.validate();
    if (data.demands.size() != data.vertex_count || data.distances.node_count != data.vertex_count) {
        throw InputError(fmt::format("each of the {} nodes needs a demand and distances", data.vertex_count));
    }
    const std::set<Vertex> is_depot(depots.begin(), depots.end());
    std::vector<Vertex> customers;
    for (Vertex vertex = 0; vertex < data.vertex_count; ++vertex) {
        if (data.demands[vertex] < 0 || data.demands[vertex] > max_load) {
            throw InputError(
                fmt::format("the demand of node {} is out of range", vertex + data.first_vertex_number));
        }
        if (!is_depot.contains(vertex)) {
            customers.push_back(vertex);
        }
    }
    return customers;
}

}  // namespace

Instance::Instance(InstanceData data)
    : data_(std::move(data)), network_(data_.vertex_count, data_.edges), vehicle_types_(data_.vehicle_types) {
    const VehicleType plain{.capacity = data_.capacity, .depot = data_.depot};
    if (vehicle_types_.empty()) {
        vehicle_types_.push_back(plain);
    }
    data_.depot = vehicle_types_.front().depot;
    data_.capacity = std::ranges::max(vehicle_types_, {}, &VehicleType::capacity).capacity;
    if (vehicle_types_ == std::vector<VehicleType>{{.capacity = data_.capacity, .depot = data_.depot}}) {
        data_.vehicle_types.clear();
    }
    for (const VehicleType& type : vehicle_types_) {
        validate(type, *this);
    }
    if (!(data_.paces.deadheading >= 0 && data_.paces.serving >= 0)) {
        throw InputError("a pace cannot be negative");
    }
    if (is_node_routing(problem())) {
        customers_ = find_customers(data_, depots());
    }
    if (const std::string_view feature = foreign_feature(*this); !feature.empty()) {
        throw InputError(fmt::format("the problem {} has no {}", to_string(problem()), feature));
    }
}

Load Instance::total_demand() const {
    Load total = 0;
    for (ServiceId service = 0; service < service_count(); ++service) {
        total += demand(service);
    }
    return total;
}

Cost Instance::required_cost() const {
    Cost total = 0;
    for (const Edge& edge : network_.required_edges()) {
        total += edge.serving_cost();
    }
    return total;
}

std::vector<Vertex> Instance::depots() const {
    std::vector<Vertex> depots;
    std::set<Vertex> seen;
    for (const VehicleType& type : vehicle_types_) {
        if (seen.insert(type.depot).second) {
            depots.push_back(type.depot);
        }
    }
    return depots;
}

std::size_t Instance::least_routes() const {
    return data_.fleet == FleetRule::exact ? data_.vehicles : 0;
}

std::size_t Instance::most_routes() const {
    const std::size_t by_rule = data_.fleet == FleetRule::free ? unlimited : data_.vehicles;
    std::size_t vehicles = 0;
    for (const VehicleType& type : vehicle_types_) {
        if (type.count == unlimited) {
            return by_rule;
        }
        vehicles += type.count;
    }
    return std::min(by_rule, vehicles);
}

std::string Instance::describe_edge(EdgeId edge) const {
    return fmt::format("({},{})", number_of(network_.edge(edge).from), number_of(network_.edge(edge).to));
}

std::string Instance::describe_service(ServiceId service) const {
    return customers_.empty()
               ? "edge " + describe_edge(service)
               : fmt::format("customer {} (node {})", service + 1, number_of(customers_[service]));
}

}  // namespace routebench
