#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `bcp`: branch-cut-and-price over ng-routes with rank-1 cuts, for every problem.
std::unique_ptr<const Solver> make_bcp_solver();

}  // namespace routebench
