#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/core/tree/strong_branching.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/restrictions.hpp"

namespace routebench::stochastic {

/// One side of a branch: a row, or else narrower ranges for the two orientations of a service.
struct Decision {
    SharedRow row{};
    ServiceId service = 0;
    std::array<LoadRange, 2> ranges{};

    void restrict(const Services& services, LoadRanges& all) const;
    /// Its name in release 0.2.
    void narrow(const Services& services, LoadRanges& all) const { restrict(services, all); }
};
using Splits = std::vector<Split<Decision>>;

bool is_outside(const Services& services, const LoadRanges& ranges, const Column& column);

/// Section 6: a service is done below a threshold on the accumulated expected demand, or not below it.
Splits splits_on_demand(const Services& services, const std::vector<RouteValue>& support);

/// For when that runs out: a service is done in one direction, or in the other.
Splits splits_on_direction(const Services& services, const std::vector<RouteValue>& support);

/// Ours, after Bode and Irnich (2012): with its service edges, the travel edges at a vertex are even in
/// number.
Splits splits_on_degree(const Services& services, const std::vector<RouteValue>& support);

/// Ours: a travel edge is used a whole number of times.
Splits splits_on_travel(const Services& services, const std::vector<RouteValue>& support);

}  // namespace routebench::stochastic
