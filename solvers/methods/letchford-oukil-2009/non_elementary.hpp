#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

enum class WalkPricing { complete, sparse, sparse_with_heuristics };

/// `ne-c`, `ne-s` and `ne-sh`: LB_NE, the LP of master_loop.hpp over non-elementary routes, which may serve
/// an edge several times within the capacity (Letchford and Oukil 2009, section 3). Those hold all feasible
/// routes, so LB_NE <= LB_E. The three differ only in their pricers, which are in solvers/pricing/walks/.
std::unique_ptr<const Solver> make_non_elementary_solver(WalkPricing pricing);

}  // namespace routebench
