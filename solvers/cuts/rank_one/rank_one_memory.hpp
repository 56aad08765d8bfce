#pragma once

#include <vector>

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/cuts/rank_one/rank_one_row.hpp"

namespace routebench {

/// Enlarges a cut's memory, which may be empty, by as little as it can find so that the routes keep their
/// full coefficients. If the cut has `moves`, that arc memory grows too. Returns how many services it gains,
/// or with an arc memory how many moves.
std::size_t remember_routes(RankOneCut& cut, const Services& services, const std::vector<RouteValue>& routes);

}  // namespace routebench
