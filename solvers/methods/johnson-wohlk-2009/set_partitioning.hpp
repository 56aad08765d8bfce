#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// The methods of Johnson and Wøhlk (2009).
enum class PartitioningMethod { full, two_phase, iterative, follow_on };

std::unique_ptr<const Solver> make_set_partitioning_solver(PartitioningMethod method);

}  // namespace routebench
