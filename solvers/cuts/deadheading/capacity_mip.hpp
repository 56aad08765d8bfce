#pragma once

#include <vector>

#include "solvers/context.hpp"
#include "solvers/cuts/deadheading/vertex_set_cut.hpp"

namespace routebench {

class DemandsTooLarge : public NumericalLimit {
public:
    DemandsTooLarge()
        : NumericalLimit(
              "CBC's tolerances let it find a cut that is not violated: the demands are too large for it") {}
};

/// Exact separation of the capacity inequalities, which is NP-hard, by a MIP like that of Ahr, whose bound is
/// the paper's LB_A. If no set that it returns has a violated cut, then no set has. Throws DeadlineReached
/// and NumericalLimit, which may be a DemandsTooLarge.
///
///     min  sum w_e (2 t_e - s_u - s_v) - 2 k          w_e: the passes along e = {u, v}
///          t_e = s_v + h_e,  h_e >= s_u - s_v         s_v: v is in S; t_e: e touches S; s and h binary
///          sum q_e t_e >= Q (k - 1) + 1               k: the vehicles that S needs
///
/// Nothing keeps h_e at 0 where it could be: a needless 1 costs at least 2, and adds at most one vehicle.
///
/// Loads that are too large for CBC are rounded so that the last row is relaxed. A solution whose k is then
/// too high is cut off, and the MIP is solved again.
std::vector<VertexSet> separate_capacity_cuts(const Instance& instance, Deadheads deadheads,
                                              const Deadline& deadline);

}  // namespace routebench
