#pragma once

#include "problems/model/instance.hpp"
#include "solvers/core/services/cost_step.hpp"

// How large an instance's costs are, as ScaledCostSolver needs to know before it solves anything.
namespace routebench {

/// A number that the optimum reaches unless that is 0. It is positive unless every cost is 0.
///
/// A route that does a service costs at least the shortest way there and back, whatever the triangle
/// inequality says, with each street at the lesser of its two costs. So the optimum reaches the largest of
/// these costs, and their sum weighted by each service's share of a vehicle. If both are 0, a solution that
/// costs anything pays the least positive cost.
Cost least_positive_optimum(const Instance& instance);

/// No edge, and no distance between nodes, is longer.
Cost longest_link(const Instance& instance);

/// The step of those fixed costs, and lengths times unit costs, that are at most `limit`. There is none if it
/// is below `finest`, or if the costs of failures come on top.
CostStep step_of_costs(const Instance& instance, Cost finest, Cost limit);

}  // namespace routebench
