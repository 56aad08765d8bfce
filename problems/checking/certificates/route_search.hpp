#pragma once

#include <optional>

#include "problems/checking/certificates/route_state.hpp"

namespace routebench::certificate {

/// The cost, with its penalties, of some walk that costs less than `threshold`. If it returns nothing, no
/// feasible route that does each service at most once does; and without ng-sets, no walk within the capacity
/// and the windows. Throws Unproven beyond the budget.
///
/// It labels from both ends. A label *stands for* a partial route that ends with the same step if its load
/// and time are no higher, it remembers only services of that route, and its cost, plus the penalty of each
/// cut in which it has the larger remainder, is no higher. That stays true when both take the same step, and
/// when a dominating label takes the label's place.
///
/// Follow a route with labels that stand for it, until one is heavier than half the capacity. The rest of the
/// route is then light enough for a backward label to stand for it, and the two are joined at no more than
/// the route's cost. If none gets so heavy, the last is joined to the depot.
std::optional<Units> find_route_below(const StepGraph& graph, const RouteStates& states, Units threshold,
                                      Budget& budget);

}  // namespace routebench::certificate
