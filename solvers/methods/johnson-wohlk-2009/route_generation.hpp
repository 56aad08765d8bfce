#pragma once

#include "solvers/core/services/services.hpp"
#include "solvers/pools/route_pool.hpp"

// Johnson and Wøhlk (2009).
namespace routebench::windowed {

/// For each service, those that may be served right after it.
using Followers = std::vector<std::vector<ServiceId>>;

/// The least travel between any ends of two services.
Cost gap_between(const Services& services, ServiceId first, ServiceId second);

/// The pairs that the windows and the capacity allow.
Followers feasible_followers(const Services& services);

/// Section 2.1: a depth-first search over all feasible orders of services. Of an order's orientations it
/// keeps every pair of cost and time that is not beaten, since the cheapest need not be the earliest. The
/// pool has the cheapest route for each set of services.
///
/// Reports `routes` (the orders), `distinct_routes`, `density_percent` and `generation_seconds`, also when it
/// throws MemoryLimitReached or DeadlineReached.
RoutePool generate_routes(const Services& services, Followers followers, const Context& context);

}  // namespace routebench::windowed
