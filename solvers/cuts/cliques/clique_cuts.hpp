#pragma once

#include "solvers/core/lp/model.hpp"
#include "solvers/pools/route_pool.hpp"

namespace routebench {

/// Violated clique inequalities for a fractional partition, whose terms are routes of the pool.
///
/// Routes that each hold two of the same three services meet pairwise, so at most one of them can be used.
/// Unlike a clique that is found among the fractional routes, this kind says for every route of the pool
/// whether it belongs (it is the subset-row cut of Jepsen, Petersen, Spoorendonk and Pisinger 2008). The
/// separation looks at all triples, and returns up to 64 of the most violated that do not overlap much.
std::vector<lp::Row> separate_cliques(const RoutePool& pool, const lp::Terms& support,
                                      std::size_t service_count);

}  // namespace routebench
