#pragma once

#include <span>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"
#include "solvers/core/lp/mixed_integer_program.hpp"
#include "solvers/core/services/route_loads.hpp"

namespace routebench {

/// An edge of a pricing MIP, and its variables.
struct Street {
    Vertex from = 0;
    Vertex to = 0;
    Cost cost = 0;
    /// no_index if it is not required.
    ServiceId service = no_index;
    double demand = 0;
    /// What serving it earns: the dual pi_e.
    double prize = 0;
    /// x and y: one variable if undirected, or from-to and then to-from. Their sums say whether the edge is
    /// served and how often it is traversed.
    std::vector<std::size_t> served{};
    std::vector<std::size_t> traversed{};
};

/// What the three formulations of Letchford and Oukil (2009, section 4) have in common.
///
/// The paper's networks have no loops. Here a loop is split by a vertex of its own into two edges, of which
/// the second costs nothing.
struct RouteModel {
    std::size_t vertex_count = 0;
    Vertex depot = 0;
    double capacity = 0;
    std::vector<Street> streets{};
    lp::MipModel mip{};

    /// The streets, still without variables.
    RouteModel(const Instance& instance, const RouteLoads& loads, std::span<const double> duals);

    /// The objective: sum c_e y_e - sum pi_e x_e.
    [[nodiscard]] Cost reduced_cost_of(std::span<const double> values) const;
    /// The services of an integer solution, in the order of an Euler tour from the depot.
    [[nodiscard]] std::vector<Visit> visits_of(std::span<const double> values) const;
};

/// The sum of some variables' values.
double total(const std::vector<std::size_t>& variables, std::span<const double> values);

/// Appends `variables`, each with `coefficient`.
void add_terms(lp::Terms& terms, const std::vector<std::size_t>& variables, double coefficient);

}  // namespace routebench
