#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `rbcp`: the robust branch-cut-and-price of Pessoa, Poggi de Aragão and Uchoa (2008).
std::unique_ptr<const Solver> make_robust_bcp_solver();

}  // namespace routebench
