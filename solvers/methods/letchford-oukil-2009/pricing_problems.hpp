#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `pricing-mips`: the three MIPs of Letchford and Oukil (2009, section 4) on the same pricing problems.
///
/// Their whole loops meet different duals, and on large instances never end. This solver computes LB_E once
/// as `e-l` does, and keeps the master's duals from an early round, the middle one and the last. It then
/// gives each of the three to each MIP, from a cold start and with an equal share of the time that is left.
std::unique_ptr<const Solver> make_pricing_problems_solver();

}  // namespace routebench
