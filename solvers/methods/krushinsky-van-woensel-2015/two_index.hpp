#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

std::unique_ptr<const Solver> make_two_index_solver();
std::unique_ptr<const Solver> make_compact_two_index_solver();

}  // namespace routebench
