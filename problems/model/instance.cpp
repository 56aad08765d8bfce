#include "problems/model/instance.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "support/input_error.hpp"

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

/// The features that the data have, whatever their problem is called.
Features features_in(const Instance& instance) {
    const InstanceData& data = instance.data();
    const auto any_edge = [&](const auto& holds) { return std::ranges::any_of(data.edges, holds); };
    const auto any_type = [&](const auto& holds) {
        return std::ranges::any_of(instance.vehicle_types(), holds);
    };
    const auto is_window = [](const Window& window) { return window != Window{}; };
    const bool limited_duration = data.max_duration < infinity;
    const std::initializer_list<std::pair<Feature, bool>> findings{
        {Feature::roads, !data.edges.empty()},
        {Feature::points, !data.demands.empty()},
        {Feature::one_way_links, any_edge([](const Edge& edge) { return edge.one_way; })},
        {Feature::service_costs, any_edge([](const Edge& edge) { return edge.serving_cost() != edge.cost; })},
        {Feature::required_vertices, any_edge([](const Edge& edge) { return edge.is_vertex; })},
        {Feature::asymmetric_distances, is_node_routing(data.problem) && !data.distances.is_symmetric()},
        {Feature::windows, (data.paces != Paces{} && !limited_duration) ||
                               any_edge([&](const Edge& edge) { return is_window(edge.window); }) ||
                               std::ranges::any_of(data.windows, is_window)},
        {Feature::duration_limit, limited_duration},
        {Feature::several_types, any_type([&](const VehicleType& type) {
             return type.capacity != data.capacity || type.unit_cost != 1;
         })},
        {Feature::several_depots, instance.depots().size() > 1},
        {Feature::limited_fleet, instance.most_routes() != unlimited},
        {Feature::fixed_costs, any_type([](const VehicleType& type) { return type.fixed_cost != 0; })},
    };
    Features features;
    for (const auto& [feature, found] : findings) {
        features = found ? features | Features{feature} : features;
    }
    return features;
}

/// What the instance has and its problem does not allow, or nothing.
std::string foreign_part(const Instance& instance) {
    const InstanceData& data = instance.data();
    const ProblemDefinition& definition = definition_of(data.problem);
    const Features foreign = instance.features() - definition.defining - definition.optional;
    if (!may_have(data.problem, Feature::several_depots) && instance.vehicle_types().size() > 1) {
        return "second depot or type of vehicle";
    }
    if (!foreign.empty()) {
        const std::string phrase = describe({foreign.list().front()});
        return phrase.starts_with("a ") ? phrase.substr(2) : phrase;
    }
    if (instance.has(Feature::roads)) {
        if (!data.service_times.empty() || !data.windows.empty()) {
            return "service times or windows at vertices";
        }
        return data.fleet == FleetRule::exact ? "exact fleet, since a tour may be empty" : "";
    }
    for (const Vertex depot : instance.depots()) {
        if (data.demands[depot] != 0) {
            return "demand at a depot";
        }
        if (!data.service_times.empty() && data.service_times[depot] != 0) {
            return "service time at a depot";
        }
    }
    return "";
}

void validate_times(const InstanceData& data) {
    if (!(data.paces.deadheading >= 0 && data.paces.serving >= 0)) {
        throw InputError("a pace cannot be negative");
    }
    if (!(data.max_duration >= 0)) {
        throw InputError("the limit on a route's duration cannot be negative");
    }
    for (Vertex node = 0; node < data.service_times.size(); ++node) {
        if (!(data.service_times[node] >= 0 && data.service_times[node] <= max_cost)) {
            throw InputError(
                fmt::format("the service time of node {} is out of range", node + data.first_vertex_number));
        }
    }
    for (Vertex node = 0; node < data.windows.size(); ++node) {
        const Window& window = data.windows[node];
        if (!(window.opens >= 0 && window.opens <= std::min(window.closes, max_cost))) {
            throw InputError(fmt::format("the window of node {}, from {} to {}, is empty or out of range",
                                         node + data.first_vertex_number, window.opens, window.closes));
        }
    }
}

void validate_list_sizes(const InstanceData& data) {
    const std::size_t labelled = is_node_routing(data.problem) ? data.vertex_count : data.edges.size();
    const std::initializer_list<std::tuple<std::string_view, std::size_t, std::size_t>> lists{
        {"service times", data.service_times.size(), data.vertex_count},
        {"windows", data.windows.size(), data.vertex_count},
        {"vertex ids", data.vertex_ids.size(), data.vertex_count},
        {"coordinates", data.places.size(), data.vertex_count},
        {"names", data.labels.size(), labelled}};
    for (const auto& [what, size, needed] : lists) {
        if (size != 0 && size != needed) {
            throw InputError(fmt::format("there are {} {}, where {} are needed", size, what, needed));
        }
    }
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
    validate_list_sizes(data_);
    validate_times(data_);
    if (is_node_routing(problem())) {
        customers_ = find_customers(data_, depots());
    }
    features_ = definition_of(problem()).defining | features_in(*this);
    if (const std::string feature = foreign_part(*this); !feature.empty()) {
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

Window Instance::window(ServiceId service) const {
    if (has(Feature::roads)) {
        return network_.edge(service).window;
    }
    return data_.windows.empty() ? Window{} : data_.windows[customers_[service]];
}

double Instance::service_time(ServiceId service) const {
    if (has(Feature::roads)) {
        return data_.paces.serving * network_.edge(service).serving_cost();
    }
    return data_.service_times.empty() ? 0 : data_.service_times[customers_[service]];
}

Window Instance::shift(Vertex depot) const {
    const Window hours = data_.windows.empty() ? Window{} : data_.windows[depot];
    return {hours.opens, std::min(hours.closes, hours.opens + data_.max_duration)};
}

std::string Instance::id_of(Vertex vertex) const {
    return vertex < data_.vertex_ids.size() ? data_.vertex_ids[vertex] : std::to_string(number_of(vertex));
}

std::string Instance::describe_edge(EdgeId edge) const {
    return fmt::format("({},{})", id_of(network_.edge(edge).from), id_of(network_.edge(edge).to));
}

std::string Instance::describe_service(ServiceId service) const {
    if (has(Feature::points)) {
        return fmt::format("customer {} (node {})", service + 1, id_of(customers_[service]));
    }
    const Edge& edge = network_.edge(service);
    return edge.is_vertex ? "vertex " + id_of(edge.from) : "edge " + describe_edge(service);
}

}  // namespace routebench
