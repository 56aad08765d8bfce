#pragma once

#include <span>
#include <vector>

#include "solvers/methods/letchford-oukil-2009/route_model.hpp"

namespace routebench {

/// The violated connectivity cuts y(delta(S)) >= 2 x_e, where S holds an end of e but not the depot: a route
/// that serves e must enter S and leave it. The flow rows imply them for integer points only. With them the
/// MIP is solved by branch-and-cut, as Letchford and Oukil (2009, section 6) propose.
///
/// Exact, by one minimum cut for each vertex, with one row for each set.
std::vector<lp::Row> separate_connectivity_cuts(const RouteModel& model, std::span<const double> values);

}  // namespace routebench
