#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `cut-and-price`: LB_G, the master LP with capacity and R-odd cuts on deadheading (Letchford and Oukil
/// 2009, section 2.4), and the stronger bounds that they conjecture after Table 5.
std::unique_ptr<const Solver> make_cut_and_price_solver();

}  // namespace routebench
