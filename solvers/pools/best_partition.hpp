#pragma once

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

}  // namespace routebench
