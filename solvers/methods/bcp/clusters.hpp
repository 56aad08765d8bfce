#pragma once

#include <vector>

#include "solvers/cuts/crossing/crossing_row.hpp"

namespace routebench::bcp {

/// Sets of near locations without a depot, to branch on the moves across them (after Silva, Uchoa and
/// Subramanian 2024). They are the clusters of every size that average linkage forms. There are none if the
/// instance is so large that no tree will be searched.
std::vector<LocationSet> clusters_of(const Services& services);

}  // namespace routebench::bcp
