#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

enum class WalkPricing { complete, sparse, sparse_with_heuristics };

/// `ne-c`, `ne-s` and `ne-sh`: LB_NE, the master LP over non-elementary routes (Letchford and Oukil 2009,
/// section 3).
std::unique_ptr<const Solver> make_non_elementary_solver(WalkPricing pricing);

}  // namespace routebench
