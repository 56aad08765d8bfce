#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench {

/// `cut-and-price`: LB_G (Letchford and Oukil 2009, section 2.4), and the stronger bounds that they
/// conjecture after Table 5. It is the LP of master_loop.hpp with the rows of one_index.hpp, linked by
///
///     z_e = sum_r a'_re lambda_r,    where a'_re counts how often route r deadheads e.
///
/// The cut around S has a dual mu_S >= 0, and pricing takes mu_S off the cost of deadheading each edge of
/// delta(S).
std::unique_ptr<const Solver> make_cut_and_price_solver();

}  // namespace routebench
