#pragma once

#include <memory>

#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/solver.hpp"

namespace routebench {

/// The default loop of `e-l`.
inline constexpr LoopSettings labelling_loop{.smoothing = 0.8, .clean_up = 6};

/// Solves a new master over all elementary routes, from ng-neighbourhoods of size `neighbours`, and reports
/// its value as the root bound. Throws DeadlineReached and MemoryLimitReached.
void solve_elementary_master(Master& master, const LoopSettings& loop, std::size_t neighbours,
                             const Context& context);

/// `e-l`: LB_E, the LP of master_loop.hpp over elementary routes. It is the bound of Letchford and Oukil
/// (2009, section 4) by another algorithm: ElementaryRoutes prices by labelling, where they solve MIPs.
std::unique_ptr<const Solver> make_elementary_labelling_solver();

}  // namespace routebench
