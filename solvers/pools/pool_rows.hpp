#pragma once

#include "solvers/core/column_generation/column.hpp"
#include "solvers/core/lp/model.hpp"
#include "solvers/pools/route_pool.hpp"

// Rows whose terms are the routes of a pool, in ascending order, as PoolProgram takes them.
namespace routebench {

/// A master's cuts and branches.
std::vector<lp::Row> rows_over(const RoutePool& pool, const std::vector<SharedRow>& rows);

/// Up to 64 clique inequalities (see violated_cliques) that the fractional partition `support` violates.
std::vector<lp::Row> separate_cliques(const RoutePool& pool, const lp::Terms& support,
                                      std::size_t service_count);

}  // namespace routebench
