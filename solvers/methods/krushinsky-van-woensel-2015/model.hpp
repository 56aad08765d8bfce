#pragma once

#include "solvers/core/graph/minimum_cut.hpp"
#include "solvers/core/lp/mixed_integer_program.hpp"
#include "solvers/core/services/services.hpp"

// Krushinsky and Van Woensel (2015).
namespace routebench::two_index {

/// A position in Model::arcs(), and one in Model::tours().
using ArcId = std::size_t;
using TourId = std::size_t;
/// A value for each variable of the model.
using Point = std::span<const double>;

/// A street in one direction.
struct Arc {
    Vertex tail = 0;
    Vertex head = 0;
    EdgeId edge = 0;
    bool reversed = false;
    Cost cost = 0;
    /// In the services' units, so positive if and only if the street must be served.
    std::size_t demand = 0;
};

/// A cut must be violated by more than this to be added.
inline constexpr double least_violation = 1e-3;
/// The largest load in a row. A variable within 1e-6 of a whole number then hides less than 0.02 units of
/// load.
inline constexpr std::size_t most_load_units = std::size_t{1} << 14U;

struct TourVehicle {
    Vertex depot = 0;
    std::size_t vehicle_type = 0;
    /// Its position among the tours of its type.
    std::size_t rank = 0;
};

/// Model (1) to (5), with (16) for two-way streets. In place of z it has y = z - x, the times that a tour
/// deadheads an arc, which makes (5) a bound and lets serving have a cost of its own:
///
///     min  sum_k sum_a (serving cost_a x_ak + cost_a y_ak)  +  fixed costs
///          sum_a d_a x_ak <= Q                              for each tour k          (2)
///          sum_k x_ak = 1, over both directions of a street  for each service         (3), (16)
///          z_k(delta+(i)) = z_k(delta-(i))                   for each vertex and tour (4)
///
/// Where a tour has a fixed cost, or not all may be used, a variable u_k says whether it is.
///
/// Two tours from one depot whose loads fit one vehicle can be joined at no cost. So some optimal solution
/// has at most 2 D / (Q + 1) from each, and a free fleet gets that many. That assumes vehicles of one
/// capacity, no limit on time and no least number of routes: the solvers refuse anything else.
///
/// An LP cannot tell a load of 10^9 + 1 from one of 10^9. So every row holds *coarse* loads: floor(d_a / g)
/// and floor(Q / g), for the least g that makes them at most 2^14. Whatever fits Q fits the coarse capacity,
/// so the rows are a relaxation and its bounds are valid. If g > 1, a whole point is feasible only once
/// overload_cuts(), which counts exactly, finds nothing.
///
/// Services of which no two fit one vehicle form a clique C, and each tour gets x_k(C) <= 1. Tours of one
/// type can be exchanged, so the i-th service of C is kept to the first i tours of each type. Without this, a
/// few large demands make a huge tree of equal nodes. No instance of the paper has two such services.
class Model {
public:
    /// The references must outlive the model. Throws MemoryLimitReached.
    Model(const Instance& instance, const Services& services, const Context& context);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Services& services() const { return services_; }
    [[nodiscard]] std::size_t vertex_count() const { return leaving_.size(); }
    /// Those of the services come first, and have their orientations' numbers.
    [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }
    [[nodiscard]] std::size_t service_arc_count() const { return services_.orientations.size(); }
    [[nodiscard]] const std::vector<ArcId>& leaving(Vertex vertex) const { return leaving_[vertex]; }
    [[nodiscard]] const std::vector<ArcId>& entering(Vertex vertex) const { return entering_[vertex]; }
    /// Those of one type lie together.
    [[nodiscard]] const std::vector<TourVehicle>& tours() const { return tours_; }
    /// D.
    [[nodiscard]] std::size_t total_demand() const { return total_demand_; }

    /// C, largest first. Empty unless it has two services.
    [[nodiscard]] const std::vector<ServiceId>& clique() const { return clique_; }

    /// floor(load / g).
    [[nodiscard]] double coarse(std::size_t load) const {
        const std::size_t units = load / load_unit_;
        return static_cast<double>(units);
    }

    /// The vehicles that D fills.
    [[nodiscard]] std::size_t tours_needed() const {
        return (total_demand_ + services_.capacity - 1) / services_.capacity;
    }

    // Positions of variables. The u_k follow them all.
    [[nodiscard]] std::size_t x(TourId tour, ArcId arc) const { return y(tour, arcs_.size() + arc); }
    [[nodiscard]] std::size_t y(TourId tour, ArcId arc) const {
        return tour * (arcs_.size() + service_arc_count()) + arc;
    }
    [[nodiscard]] double z(Point point, TourId tour, ArcId arc) const {
        return point[y(tour, arc)] + (arc < service_arc_count() ? point[x(tour, arc)] : 0);
    }
    /// Appends factor * z.
    void add_z(lp::Terms& terms, TourId tour, ArcId arc, double factor = 1) const;
    /// Appends factor * z(delta-(set)).
    void add_inflow(lp::Terms& terms, TourId tour, const VertexSet& set, double factor = 1) const;
    /// A tour's flow is a circulation, so the weight of a cut here is its flow one way.
    [[nodiscard]] CutGraph support_of(Point point, TourId tour) const;

    /// How much of each service a tour does: its x, summed over the service's directions.
    [[nodiscard]] std::vector<double> service_values(Point point, TourId tour) const;

    /// All variables are integers, and so are all coefficients of the rows.
    [[nodiscard]] lp::MipModel formulation() const;

private:
    void add_clique_rows(lp::MipModel& model) const;
    void add_use_variables(lp::MipModel& model) const;

    const Instance& instance_;
    const Services& services_;
    std::vector<Arc> arcs_;
    std::vector<std::vector<ArcId>> leaving_;
    std::vector<std::vector<ArcId>> entering_;
    std::vector<TourVehicle> tours_;
    std::size_t total_demand_ = 0;
    std::size_t load_unit_;
    std::vector<ServiceId> clique_;
};

double activity(const lp::Terms& terms, Point point);
/// By how much a point misses a row. Negative if it has slack.
double shortfall(const lp::Row& row, Point point);

}  // namespace routebench::two_index
