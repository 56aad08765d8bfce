#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

std::unique_ptr<const Solver> make_stochastic_bp_solver();

}  // namespace routebench
