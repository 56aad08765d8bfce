#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problems/model/fleet.hpp"
#include "problems/model/node_distances.hpp"
#include "problems/model/problem.hpp"
#include "problems/model/road_network.hpp"

namespace routebench {

/// The time that a unit of cost takes: Phi and Psi of Johnson and Wøhlk (2009, section 1.2).
struct Paces {
    double deadheading = 1;
    double serving = 1;

    bool operator==(const Paces&) const = default;
};

/// What a reader or generator fills in to make an Instance.
struct InstanceData {
    std::string name{};
    std::size_t vertex_count = 0;
    /// For arc routing.
    std::vector<Edge> edges{};
    /// With vehicle_types, these two follow from them: the first type's depot, and the largest capacity.
    Vertex depot = 0;
    Load capacity = 0;
    /// What the file calls its first vertex: 0 or 1.
    std::size_t first_vertex_number = 1;
    /// The header's total cost of the required edges, which need not be their sum.
    std::optional<Cost> declared_required_cost{};
    /// Oddities of the file that do not stop us from reading it.
    std::vector<std::string> notes{};

    Problem problem = Problem::carp;
    /// For node routing: a demand for each vertex. Every vertex but the depots is a customer.
    std::vector<Load> demands{};
    NodeDistances distances{};
    /// Empty for one type, with `depot` and `capacity` and nothing else to it.
    std::vector<VehicleType> vehicle_types{};
    FleetRule fleet = FleetRule::free;
    /// The number in the fleet rule. With a free fleet it is the file's suggestion, or 0, and limits nothing.
    std::size_t vehicles = 0;
    Paces paces{};

    /// The longest that a route may take, from the opening of its depot: travel, service and any waiting.
    /// Travel takes paces.deadheading for each unit of cost, and serving a street paces.serving.
    double max_duration = infinity;
    /// For node routing: none, or one for each vertex. They take time and cost nothing; a depot's is 0.
    std::vector<double> service_times{};
    /// For node routing: none, or one for each vertex. Vehicles leave a depot when its window opens, and are
    /// back by the time it closes.
    std::vector<Window> windows{};

    /// None, or the file's own id of each vertex, where those are not consecutive numbers.
    std::vector<std::string> vertex_ids{};
    /// None, or the name of each street, in the order of RoadNetwork::edges(); for node routing, of each
    /// vertex.
    std::vector<std::string> labels{};
    /// For arc routing: none, or where each vertex lies. They are only drawn.
    std::vector<Coordinates> places{};
    /// Whether `places` are latitudes (x) and longitudes (y).
    bool places_in_degrees = false;
    /// The file's decimal demands and capacity were multiplied by this power of ten to make them whole.
    Load load_scale = 1;
    /// The options that must still be given, since the file does not say. Until then their fields hold
    /// stopgaps, and no solver takes the instance.
    std::vector<std::string> needed_options{};
    /// Where the file lists its vehicles one by one: the type of each, in its order. A solution may have a
    /// route for each.
    std::vector<std::size_t> listed_vehicles{};
};

/// A validated, constant instance. It holds no bound that its file may state, so no solver can see one.
///
/// Its services are the required edges, required vertices among them, or the customers in the file's order.
class Instance {
public:
    /// Throws InputError if the data are out of range, or have a feature that their problem lacks.
    explicit Instance(InstanceData data);

    [[nodiscard]] const std::string& name() const { return data_.name; }
    [[nodiscard]] Problem problem() const { return data_.problem; }
    /// Those that define its problem, and any others that its data have.
    [[nodiscard]] Features features() const { return features_; }
    [[nodiscard]] bool has(Feature feature) const { return features_.has(feature); }
    /// For node routing it has no edges.
    [[nodiscard]] const RoadNetwork& network() const { return network_; }
    /// The first one, if there are several.
    [[nodiscard]] Vertex depot() const { return data_.depot; }
    /// The largest, if there are several.
    [[nodiscard]] Load capacity() const { return data_.capacity; }
    [[nodiscard]] std::size_t service_count() const {
        return network_.required_edges().size() + customers_.size();
    }
    [[nodiscard]] Load demand(ServiceId service) const {
        return customers_.empty() ? network_.edge(service).demand : data_.demands[customers_[service]];
    }
    [[nodiscard]] Load total_demand() const;
    /// The cost of serving everything, without any deadheading.
    [[nodiscard]] Cost required_cost() const;
    /// What the instance was made from, to derive another.
    [[nodiscard]] const InstanceData& data() const { return data_; }

    /// For node routing: each service's vertex.
    [[nodiscard]] const std::vector<Vertex>& customers() const { return customers_; }
    /// At least one.
    [[nodiscard]] const std::vector<VehicleType>& vehicle_types() const { return vehicle_types_; }
    /// Each once, in the order of the vehicle types.
    [[nodiscard]] std::vector<Vertex> depots() const;
    /// The limits that the fleet puts on the routes that serve anything. The latter may be `unlimited`.
    [[nodiscard]] std::size_t least_routes() const;
    [[nodiscard]] std::size_t most_routes() const;

    /// Whether time matters: it has windows or a limit on a route's duration.
    [[nodiscard]] bool is_timed() const { return has(Feature::windows) || has(Feature::duration_limit); }
    /// When the service may start.
    [[nodiscard]] Window window(ServiceId service) const;
    [[nodiscard]] double service_time(ServiceId service) const;
    /// When a vehicle leaves this depot, and by when it must be back, for its window and max_duration.
    [[nodiscard]] Window shift(Vertex depot) const;

    /// The file's own id of a vertex: its number, unless there are vertex_ids.
    [[nodiscard]] std::string id_of(Vertex vertex) const;
    /// A vertex in the file's own numbering.
    [[nodiscard]] std::size_t number_of(Vertex vertex) const { return vertex + data_.first_vertex_number; }
    /// "(3,7)", in the file's own numbering.
    [[nodiscard]] std::string describe_edge(EdgeId edge) const;
    /// "edge (3,7)", "vertex 3", or "customer 4 (node 5)": as a solution file counts it, and as the
    /// instance's does.
    [[nodiscard]] std::string describe_service(ServiceId service) const;

private:
    InstanceData data_;
    RoadNetwork network_;
    std::vector<VehicleType> vehicle_types_;
    std::vector<Vertex> customers_;
    Features features_;
};

/// Why the instance has no solution, naming the edge or customer. For carp and carp-sd, nothing means that
/// it has one; a limited fleet or windows can still leave none. One shortest-path search for each depot.
std::optional<std::string> why_infeasible(const Instance& instance);

/// Sizes and totals by name, as `info` prints them and tables use them.
using InstanceFacts = std::map<std::string, double>;
InstanceFacts facts_of(const Instance& instance);
/// Every name that facts_of() uses for some problem.
std::vector<std::string> fact_names();

}  // namespace routebench
