#pragma once

#include <memory>
#include <span>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"
#include "solvers/context.hpp"
#include "solvers/core/graph/shortest_paths.hpp"
#include "solvers/core/services/load_costs.hpp"

namespace routebench {

/// A depot, or a place where a service begins or ends: a row of the travel matrix.
using Location = std::size_t;

/// One way to do a service.
struct Orientation {
    Visit visit{};
    Location entry = 0;
    Location exit = 0;
    std::size_t demand = 0;
    Cost cost = 0;
};

/// A type of vehicle, with its capacity in the services' units.
struct Vehicle {
    std::size_t capacity = 0;
    Cost fixed_cost = 0;
    Cost unit_cost = 1;
    std::size_t count = unlimited;
    Location depot = 0;
    /// It leaves its depot when this opens, and must be back by the time it closes.
    Window shift{};
};

struct Timing {
    Window window{};
    double duration = 0;
};

/// A routing problem without its roads: things to serve, and the cost of travel between them.
struct Services {
    /// The first one, if there are several.
    static constexpr Location depot = 0;

    std::size_t service_count = 0;
    /// One or two for each service, in the order of the services. Demands are positive.
    std::vector<Orientation> orientations{};
    /// The largest, if there are several.
    std::size_t capacity = 0;
    std::size_t location_count = 0;
    /// By rows. It need not be symmetric, and is infinite where there is no way.
    std::vector<Cost> travel_matrix{};
    /// For each service, and then the end.
    std::vector<std::size_t> first_orientation{};
    /// In the order of the instance's vehicle types.
    std::vector<Vehicle> vehicles{};
    std::size_t least_routes = 0;
    std::size_t most_routes = unlimited;
    /// For each service. Empty if time does not matter; with only a limit on duration, the windows are wide
    /// open.
    std::vector<Timing> timings{};
    /// The time that a unit of travel takes.
    double pace = 1;
    /// What an orientation costs on top of its own cost. Null if the load makes no difference.
    std::shared_ptr<const LoadCosts> load_costs{};

    [[nodiscard]] std::size_t index_of(const Visit& visit) const {
        return first_orientation[visit.service] + (visit.reversed ? 1 : 0);
    }
    [[nodiscard]] std::size_t demand(ServiceId service) const {
        return orientations[first_orientation[service]].demand;
    }
    /// With its vehicle's costs and any load costs. Capacity and windows are not looked at.
    [[nodiscard]] Cost cost_of(const Route& route) const;
    [[nodiscard]] Cost cost_of(const Solution& solution) const;
    /// With between(from, to) in place of the matrix.
    template <typename Between>
    [[nodiscard]] Cost cost_of(const Route& route, const Between& between) const {
        const Vehicle& vehicle = vehicles[route.vehicle_type];
        Location position = vehicle.depot;
        Cost length = 0;
        std::size_t load = 0;
        for (const Visit& visit : route.visits) {
            const Orientation& orientation = orientations[index_of(visit)];
            load += orientation.demand;
            length += between(position, orientation.entry) + orientation.cost +
                      (load_costs ? load_costs->at(index_of(visit), load) : 0);
            position = orientation.exit;
        }
        return route.visits.empty()
                   ? 0
                   : vehicle.fixed_cost + vehicle.unit_cost * (length + between(position, vehicle.depot));
    }
    [[nodiscard]] Cost travel(Location from, Location to) const {
        return travel_matrix[from * location_count + to];
    }
    [[nodiscard]] std::span<const Cost> travel_from(Location from) const {
        return std::span(travel_matrix).subspan(from * location_count, location_count);
    }
    /// The same problem driven backwards: an orientation keeps its number, and swaps its entry and exit.
    [[nodiscard]] Services mirrored() const;
    /// Whether every route can be driven backwards at the same cost.
    [[nodiscard]] bool is_symmetric() const;
    [[nodiscard]] bool has_symmetric_travel() const;
};

/// Any problem's services. A customer has one orientation, and the way home of an open route is free.
/// Throws MemoryLimitReached and DeadlineReached.
Services services_of(const Instance& instance, const Context& context);
/// The same in linear time and memory, with an empty matrix and no load costs. Fills the empty `vertex_at`
/// with each location's vertex.
Services services_without_travel(const Instance& instance, std::vector<Vertex>& vertex_at);

/// An undirected road network's services, joined by all-pairs shortest paths, and the way back to the roads.
///
/// The deadheading costs are primary: the travel matrix and the paths follow from them.
class RoadServices {
public:
    RoadServices(const Instance& instance, const Context& context);

    [[nodiscard]] const Services& services() const { return services_; }
    [[nodiscard]] const RoadNetwork& network() const { return *network_; }
    /// Recomputes the paths if the costs have changed, and says whether they have. O(|V_R| |E| log |V|).
    bool set_deadhead_costs(std::span<const Cost> costs);
    /// Appends the edges of a shortest path.
    void append_path(Location from, Location to, std::vector<EdgeId>& edges) const;
    /// The edges that a route drives along without serving them.
    [[nodiscard]] std::vector<EdgeId> deadheads(const std::vector<Visit>& visits) const;

private:
    const RoadNetwork* network_;
    Services services_;
    std::vector<Vertex> vertex_at_;
    std::vector<Cost> deadhead_costs_;
    std::vector<ShortestPathTree> trees_;
};

}  // namespace routebench
