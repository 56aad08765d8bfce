#pragma once

#include "solvers/core/services/services.hpp"
#include "solvers/pools/route_pool.hpp"

// Johnson and Wøhlk (2009).
namespace routebench::windowed {

/// For each service, those that may be served right after it.
using Followers = std::vector<std::vector<ServiceId>>;

/// The least travel between any ends of two services.
Cost gap_between(const Services& services, ServiceId first, ServiceId second);

/// The pairs that the windows and the capacity allow in direct succession. Nothing is served between the two,
/// so the shortest path is the quickest way, however quick serving is.
Followers feasible_followers(const Services& services);

/// Section 2.1: a depth-first search over all feasible orders of services. Of an order's orientations it
/// keeps every undominated pair of cost and time, since the cheapest need not be the earliest. The
/// pool has the cheapest route for each set of services.
///
/// It assumes one type of vehicle without a fixed cost, no deadline for the return, and travel times in
/// proportion to costs. The solvers refuse every feature that breaks this. It tightens no window and does not
/// assume that a route stays feasible without one of its services, so the paces may be in either order.
///
/// Reports `routes` (the orders), `distinct_routes`, `density_percent` and `generation_seconds`, also when it
/// throws MemoryLimitReached or DeadlineReached.
RoutePool generate_routes(const Services& services, Followers followers, const Context& context);

}  // namespace routebench::windowed
