#pragma once

#include "solvers/core/column_generation/master.hpp"
#include "solvers/methods/bcp/rows.hpp"
#include "support/random.hpp"

namespace routebench::bcp {

struct RankOneSettings {
    /// From 3 to 5.
    std::size_t most_rows = 5;
    std::size_t most_cuts = 0;
    /// Routes from a pool are not labelled, so their cuts may remember everything.
    bool full_memory = false;
};

/// Violated rank-1 cuts with the multipliers of Pecin, Pessoa, Poggi, Uchoa and Santos (2017): all of one and
/// three rows, and those of four and five that a local search finds. Each gets a small memory that keeps its
/// violation. If one of `rows` has the same members, its memory is included, so that it becomes redundant.
std::vector<SharedRow> separate_rank_one_cuts(const Services& services, const std::vector<Share>& shares,
                                              const std::vector<SharedRow>& rows,
                                              const RankOneSettings& settings, Random& random);

/// The same cut, remembering everything.
SharedRow with_full_memory(const RankOneRow& row, std::size_t service_count);

}  // namespace routebench::bcp
