#pragma once

#include <cstddef>
#include <vector>

#include "problems/checking/certificates/arithmetic.hpp"
#include "problems/model/instance.hpp"

namespace routebench::certificate {

/// A depot, or a vertex at which a service begins or ends.
using Place = std::size_t;

/// One way to do a service. A vehicle's stay at its depot is a step too, with no service and its shift as the
/// window.
struct Step {
    ServiceId service = no_index;
    Place entry = 0;
    Place exit = 0;
    Load load = 0;
    Units cost = 0;
    Units opens = 0;
    Units closes = 0;
    Units duration = 0;
};

struct WholeVehicle {
    /// Its cost is the vehicle's fixed cost.
    Step depot{};
    Load capacity = 0;
    /// What each service costs it, and each move between two places, by rows: `unbounded` if there is no way.
    std::vector<Units> service_costs{};
    std::vector<Units> move_costs{};
};

/// An instance in whole numbers, as a relaxation: a route that the checker accepts is feasible here, and
/// costs at most scale * (1 + 2^-47) times as much.
///
/// Costs and times are rounded down, and the ends of windows up. Each load is positive: demands are divided
/// by their common divisor, and if z services have no demand, each of those gets 1, the others are multiplied
/// by z + 1, and the capacity grows by z.
class WholeInstance {
public:
    static constexpr std::size_t most_services = 1000;
    static constexpr std::size_t most_vehicle_types = 1000;
    static constexpr std::size_t most_vertices = 100'000;

    /// Capacities are lowered to the total demand, unless routes are to repeat services. The instance must be
    /// within the limits above, with certain demands. Throws Unproven.
    WholeInstance(const Instance& given, double scale, bool with_repeats, Budget& budget);

    const Instance& instance;
    /// For each place.
    std::vector<Vertex> vertices;
    /// For each vertex, or no_index.
    std::vector<Place> places;
    /// Without their costs. Those of a service follow each other.
    std::vector<Step> steps;
    /// For each service, its step in the direction in which the instance lists it.
    std::vector<std::size_t> first_steps;
    std::vector<WholeVehicle> vehicles;
    /// For each move.
    std::vector<Units> move_times;

    [[nodiscard]] std::size_t move(Place from, Place to) const { return from * vertices.size() + to; }

    /// Whether every solution's cost in the instance's own unit is a whole number.
    [[nodiscard]] bool has_whole_costs() const;
    /// A solution that costs less than `limit` costs a multiple of this, which is positive.
    [[nodiscard]] Units cost_step(Units limit) const;
    /// No solution costs more: it has at most two moves and one vehicle for each service.
    [[nodiscard]] Units highest_cost() const;

private:
    Place place_of(Vertex vertex);
    void add_steps(double time_scale);
    void set_loads(bool with_repeats);
    [[nodiscard]] std::vector<Units> distances(double scale, Budget& budget) const;
};

}  // namespace routebench::certificate
