#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

enum class Formulation { directed, undirected, mixed };

/// `e-d`, `e-u` and `e-m`: LB_E, the master LP over elementary routes, priced by MIP (Letchford and Oukil
/// 2009, section 4).
std::unique_ptr<const Solver> make_elementary_mip_solver(Formulation formulation);

}  // namespace routebench
