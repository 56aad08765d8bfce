#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/core/tree/incumbent.hpp"
#include "solvers/pools/pool_program.hpp"

namespace routebench {

/// Limits that make the search a heuristic.
struct PartitionEffort {
    std::size_t most_routes = no_index;
    std::size_t most_pivots = no_index;
};

struct PartitionResult {
    /// No partition from the pool beats the incumbent any more.
    bool complete = false;
    /// Ours and CBC's.
    std::size_t nodes = 1;
};

/// Looks for a partition from the pool that beats the incumbent. CBC is slow on many routes, so clique cuts,
/// branching and reduced-cost fixing come first, and it gets the nodes in which they leave few. Every
/// solution must satisfy `cuts`, which are as in PoolProgram. Throws DeadlineReached and MemoryLimitReached.
PartitionResult find_best_partition(const Services& services, RoutePool pool, std::vector<lp::Row> cuts,
                                    const PartitionEffort& effort, Incumbent& incumbent,
                                    const Context& context);

/// Offers the best partition among the elementary routes of a master's solution. If the services follow each
/// other as in one solution, those are its routes, perhaps split between directions or types of vehicle, and
/// the best choice among them costs no more than the mix.
void offer_whole_routes(const Services& services, const std::vector<RouteValue>& solution,
                        Incumbent& incumbent, const Context& context);

}  // namespace routebench
