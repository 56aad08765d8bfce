#pragma once

#include <vector>

#include "solvers/cuts/deadheading/deadhead_separator.hpp"

namespace routebench {

struct OneIndexBound {
    Cost bound = 0;
    std::vector<double> deadheads{};
    /// The cuts with a positive dual, which alone give the same bound.
    std::vector<lp::Row> binding_cuts{};
};

/// The one-index LP of Letchford and Oukil (2009, section 2.3), by cutting planes:
///
///     min  sum_{e required} c_e + sum c_e z_e    subject to z >= 0 and the separator's cuts.
///
/// It assumes one depot, and that serving an edge costs c_e. Every round gives a valid bound, which is
/// computed from the duals, so that it does not rest on CLP's tolerances, and is reported. Throws
/// DeadlineReached.
OneIndexBound solve_one_index_program(const Instance& instance, DeadheadSeparator& separator,
                                      const Context& context);

}  // namespace routebench
