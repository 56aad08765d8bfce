#pragma once

#include <vector>

#include "solvers/cuts/deadheading/vertex_set_cut.hpp"

namespace routebench {

/// Sets S whose R-odd cut, z(delta(S)) >= 1 where |delta_R(S)| is odd, is violated, with the most violated
/// among them: exact, from a cut tree of the deadheading (Padberg and Rao 1982). |V| - 1 minimum cuts.
std::vector<VertexSet> separate_odd_cuts(const Instance& instance, Deadheads deadheads);

}  // namespace routebench
