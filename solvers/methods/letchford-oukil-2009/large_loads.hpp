#pragma once

#include <vector>

#include "solvers/methods/letchford-oukil-2009/route_model.hpp"

// The pricing MIPs link flows to traversals by f <= Q y. With a large Q, a y that CBC takes for 0 carries
// whole demands, and CBC may drop nodes that hold the optimum. These two functions keep Q small and the MIP
// exact.
namespace routebench {

/// The same loads if the capacity is small, as on all the paper's instances. Otherwise a relaxation with a
/// small capacity and positive demands: every set of services that fitted still fits.
RouteLoads coarsened(RouteLoads loads);

/// sum_{e in C} x_e <= |C| - 1 for a minimal cover C among `visits`, whose demand must exceed the capacity.
lp::Row cover_inequality(const RouteModel& model, const RouteLoads& loads, std::vector<Visit> visits);

}  // namespace routebench
