#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `one-index`: the cutting plane bounds LB_A and LB_BB of Letchford and Oukil (2009, section 2.3).
std::unique_ptr<const Solver> make_one_index_solver();

}  // namespace routebench
