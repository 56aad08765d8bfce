#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/restrictions.hpp"

namespace routebench::stochastic {

/// The routes without a service's second and later times. That makes none more expensive, since failures grow
/// more likely with the load.
Solution without_repeats(const std::vector<Route>& routes, std::size_t service_count);

/// For a fractional solution that does each service at one load and in one direction: whole routes that cost
/// no more. All that is open is which service follows which, and that is a network flow. Throws
/// DeadlineReached.
Solution whole_routes(const Services& services, const std::vector<RouteValue>& support,
                      const Deadline& deadline);

}  // namespace routebench::stochastic
