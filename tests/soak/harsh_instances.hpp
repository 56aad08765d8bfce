#pragma once

#include <functional>

#include "problems/model/instance.hpp"
#include "support/random.hpp"

namespace routebench::soak {

/// An instance that breaks every assumption which its problem lets it break. It need not be feasible.
///
/// Costs are small and tied, decimal, mostly 0, tiny, huge, nearly equal, or spread over 18 orders, and a
/// matrix need not meet the triangle inequality. Demands may be 0, or near 1e11 without a common divisor and
/// within a unit of filling a vehicle. Serving is quicker or slower than deadheading. Windows are absent,
/// wide or a single moment. Of its problem's optional features it has only those in `allowed`.
Instance harsh_instance(Problem problem, Features allowed, std::size_t services, Random& random);

/// The same problem in other words: each solution of one is a solution of the other, at `factor` times the
/// cost.
struct Twin {
    Instance instance;
    double factor = 1;
};

/// Renumbers the vertices, edges and vehicle types, and rescales the costs and loads.
Twin twin_of(const Instance& instance, Random& random);

/// Replaces each distance, edge cost, service cost and fixed cost c by change(c). Coordinates become a
/// matrix.
void change_costs(InstanceData& data, const std::function<Cost(Cost)>& change);

/// Keeps the nodes of a node routing problem that `old_nodes` lists, in that order. It must list the depots.
void select_nodes(InstanceData& data, const std::vector<Vertex>& old_nodes);

}  // namespace routebench::soak
