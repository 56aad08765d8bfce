#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/cuts/rank_one/rank_one_row.hpp"
#include "support/random.hpp"

namespace routebench {

struct RankOneSettings {
    /// From 3 to 5.
    std::size_t most_rows = 5;
    std::size_t most_cuts = 0;
    /// Routes from a pool are not labelled, so their cuts may remember everything.
    bool full_memory = false;
    /// Otherwise, whether they remember only some moves between their services. That makes pricing easier,
    /// and takes more rounds.
    bool arc_memory = false;
};

/// Rank-1 cuts (see RankOneRow) that a master's solution violates, with the multipliers of Pecin, Pessoa,
/// Poggi, Uchoa and Santos (2017): all of one and three rows, and those of four and five that a local search
/// finds. Each gets a small memory that keeps its violation. If one of `rows` has the same members, its
/// memory is included, so that it becomes redundant.
std::vector<SharedRow> separate_rank_one_cuts(const Services& services,
                                              const std::vector<RouteValue>& solution,
                                              const std::vector<SharedRow>& rows,
                                              const RankOneSettings& settings, Random& random);

}  // namespace routebench
