#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `one-index`: the cutting plane bounds of Letchford and Oukil (2009, section 2.3). With z_e >= 0 for how
/// often edge e is deadheaded, and S any set of vertices without the depot:
///
///     min  sum_{e required} c_e + sum_e c_e z_e
///          z(delta(S)) >= 2 k(S) - |delta_R(S)|                              capacity inequalities
///          z(delta(S)) >= 1                        if |delta_R(S)| is odd    R-odd cut inequalities
///
/// where k(S) is the demand of the required edges with an end in S, over Q and rounded up. Exact separation
/// gives LB_A, and heuristic separation LB_BB. Any subset of the rows gives a valid bound.
std::unique_ptr<const Solver> make_one_index_solver();

}  // namespace routebench
