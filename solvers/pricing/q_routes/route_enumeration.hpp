#pragma once

#include <optional>

#include "solvers/pools/route_pool.hpp"
#include "solvers/pricing/q_routes/q_route_pricer.hpp"

namespace routebench::robust {

struct EnumerationLimits {
    std::size_t routes = 80'000;
    /// Partial routes that are not dominated.
    std::size_t states = 800'000;
};

/// The relevant elementary routes of section 3.3: those with a reduced cost below `gap`, and of them only the
/// cheapest for each set of clients and type of vehicle. Nothing if a limit is passed.
///
/// Routes are built backwards, and a partial one is dropped if the forward q-route table cannot complete it
/// within the gap, or if another path through the same clients from the same one is strictly shorter. That
/// other path need not be relevant itself: an optimal solution of the whole problem has no such route, so the
/// node that holds it keeps it. Throws DeadlineReached and MemoryLimitReached.
std::optional<RoutePool> enumerate_routes(const RouteSpace& space, const Duals& duals, Cost gap,
                                          const EnumerationLimits& limits, const Context& context);

}  // namespace routebench::robust
