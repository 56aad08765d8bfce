#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `e-l`: LB_E, the master LP over elementary routes, priced by labelling instead of the paper's MIPs.
std::unique_ptr<const Solver> make_elementary_labelling_solver();

}  // namespace routebench
