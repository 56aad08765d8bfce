#pragma once

#include <functional>

#include "solvers/core/services/services.hpp"

// Failures under Poisson demands (Christiansen, Lysgaard and Wøhlk 2009, section 3). By their Proposition 1
// all follows from F(t), the expected number of failures of a route whose expected load has reached t.
namespace routebench {

/// F(t) = sum over u >= 1 of P(N(t) > u Q), where N(t) is Poisson with mean t <= Q.
double expected_failures(double load, Load capacity);

/// A service in one direction: its length and mean demand, and the distance from each end to the depot.
struct ServedStreet {
    Cost length = 0;
    Load demand = 0;
    Cost home_from_entry = 0;
    Cost home_from_exit = 0;
};

ServedStreet served_street(const Instance& instance, const Services& services, std::size_t orientation);

/// Tabulates `cost_of`, which gets a street with a demand and the expected load after it. Loads at which F is
/// below 1e-16 cost nothing. Throws MemoryLimitReached and DeadlineReached.
LoadCosts tabulate_failure_costs(const Instance& instance, const Services& services, const Context& context,
                                 const std::function<Cost(const ServedStreet&, Load load_after)>& cost_of);

/// The limit of (6) for ever more segments, in closed form: the recourse (4) is linear on each side of one
/// point, so integration by parts needs only F and its integral.
LoadCosts exact_failure_costs(const Instance& instance, const Services& services, const Context& context);

}  // namespace routebench
