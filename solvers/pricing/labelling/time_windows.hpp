#pragma once

#include <vector>

#include "solvers/core/services/resources.hpp"

namespace routebench {

/// For each orientation, the times at which any feasible route of this vehicle can start it: its window,
/// tightened to the earliest arrival from the depot and the latest start that still leads back within the
/// shift. Where no route can do it, the lower bound is infinity and the upper minus infinity.
///
/// It assumes only that no time is negative. The direct trip from or to the depot need not be the quickest,
/// since serving may be quicker than deadheading and a matrix may break the triangle inequality. So both
/// bounds come from Dijkstra's algorithm over all sequences of services. O(m^2) time for m orientations. It
/// is empty if time does not matter.
std::vector<ResourceBounds<double>> tightened_windows(const Services& services, const Vehicle& vehicle);

/// The time from the first of these windows to the end of the last, within the shift, if it is finite and
/// limits a route's services about as much as the capacity does, or more. With load costs there is none.
std::optional<ResourceBounds<double>> binding_horizon(const Services& services, const Vehicle& vehicle,
                                                      std::span<const ResourceBounds<double>> windows);

}  // namespace routebench
