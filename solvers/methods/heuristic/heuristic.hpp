#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `heuristic`: rounds of ruin and recreate, each longer than the last, with set partitioning between them.
std::unique_ptr<const Solver> make_heuristic_solver();

}  // namespace routebench
