#pragma once

#include "problems/model/quantities.hpp"

namespace routebench {

/// A street whose demand is a Poisson process along it, in the direction in which it is served.
struct RandomStreet {
    Cost length = 0;
    Load mean_demand = 0;
    /// The distances to the depot from where the service starts, and from where it ends.
    Cost home_from_entry = 0;
    Cost home_from_exit = 0;

    /// The trip to the depot and back, through the cheaper end, after a failure at `share` of the way along.
    [[nodiscard]] Cost recourse(double share) const;
};

/// The checker's exact expected cost of the failures on a street, for a vehicle that starts it with an
/// expected load of `load_before`, at most the capacity. It integrates the recourse against the density of
/// failures by quadrature. The solvers use closed forms instead, and share none of this.
Cost expected_failure_cost(const RandomStreet& street, Load load_before, Load capacity);

}  // namespace routebench
