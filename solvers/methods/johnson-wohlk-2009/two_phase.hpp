#pragma once

#include "solvers/methods/johnson-wohlk-2009/relaxation.hpp"

namespace routebench::windowed {

/// Section 2.3: a small MIP on the unit, basic and some marked routes, then the whole pool with its solution
/// as the cutoff. Throws DeadlineReached and MemoryLimitReached.
Status solve_in_two_phases(Relaxation& relaxation, const Settings& settings, Incumbent& incumbent,
                           Tree& tree);

/// Hands the program's whole pool to CBC, and reports its bound. Throws as above.
Status solve_by_cbc(const PoolProgram& program, bool clique_cuts, Incumbent& incumbent, Tree& tree);

}  // namespace routebench::windowed
