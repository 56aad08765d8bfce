#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problems/fleet.hpp"
#include "problems/node_distances.hpp"
#include "problems/problem.hpp"
#include "problems/road_network.hpp"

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
};

/// A validated, constant instance. It holds no bound that its file may state, so no solver can see one.
///
/// Its services are the required edges, or the customers in the file's order.
class Instance {
public:
    /// Throws InputError if the data are out of range, or have a feature that their problem lacks.
    explicit Instance(InstanceData data);

    [[nodiscard]] const std::string& name() const { return data_.name; }
    [[nodiscard]] Problem problem() const { return data_.problem; }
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

    /// A vertex in the file's own numbering.
    [[nodiscard]] std::size_t number_of(Vertex vertex) const { return vertex + data_.first_vertex_number; }
    /// "(3,7)", in the file's own numbering.
    [[nodiscard]] std::string describe_edge(EdgeId edge) const;
    /// "edge (3,7)", or "customer 4 (node 5)": as a solution file counts it, and as the instance's does.
    [[nodiscard]] std::string describe_service(ServiceId service) const;

private:
    InstanceData data_;
    RoadNetwork network_;
    std::vector<VehicleType> vehicle_types_;
    std::vector<Vertex> customers_;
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
