#pragma once

#include "problems/model/status.hpp"
#include "solvers/core/tree/incumbent.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

namespace routebench::two_index {

/// Adds, for each tour, a tree u from its depot that spans the vertices which it passes, with levels l (the
/// paper's y):
///
///     u(delta-(i)) <= 1,  and 0 at the depot                    (6), (8)
///     u_a <= z_a                                                (7)
///     l_j >= l_i + 1 + |V| (u_ij - 1),  and 0 at the depot      (9), (10)
///     M u(delta-(i)) >= z(delta+(i)),  but not at the depot     (11)
void add_spanning_trees(const Model& model, lp::MipModel& formulation);

/// Hands (1) to (15) to CBC, again with more cuts as long as its best point is overloaded. Throws
/// NumericalLimit if CBC's bound does not prove its solution.
Status solve_compact(const Model& model, Incumbent& incumbent, const Context& context);

}  // namespace routebench::two_index
