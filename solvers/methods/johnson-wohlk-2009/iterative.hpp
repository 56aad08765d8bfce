#pragma once

#include "solvers/methods/johnson-wohlk-2009/relaxation.hpp"

namespace routebench::windowed {

/// Section 2.4, with the figures of section 4: branch-and-cut on a subset of the pool, which marks the routes
/// that price out at its nodes, and starts again with them once it has w_b. w_b starts at twice the rows. It
/// is doubled after a tree that was broken off, and divided by ten after one that was finished. Throws
/// DeadlineReached.
Status solve_iteratively(Relaxation& relaxation, const Settings& settings, Incumbent& incumbent, Tree& tree);

}  // namespace routebench::windowed
