#pragma once

#include <vector>

#include "solvers/cuts/deadheading/vertex_set_cut.hpp"

namespace routebench {

/// Sets whose R-odd cut is violated, with the most violated among them: exact, from a cut tree of the
/// deadheading (Padberg and Rao 1982). |V| - 1 minimum cuts.
std::vector<VertexSet> separate_odd_cuts(const Instance& instance, Deadheads deadheads);

}  // namespace routebench
