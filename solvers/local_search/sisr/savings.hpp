#pragma once

#include "solvers/local_search/neighbours.hpp"
#include "solvers/local_search/sisr/model.hpp"

namespace routebench::sisr {

/// The savings algorithm of Clarke and Wright (1964), on the links between neighbours only, in O(n log n)
/// time. A service goes to the largest type of vehicle at its nearest depot. The routes respect capacities
/// and limits on duration, unless one service alone exceeds them, but neither windows nor the size of the
/// fleet. The fullest comes first.
Solution savings_routes(const Model& model, const Neighbours& neighbours);

}  // namespace routebench::sisr
