#pragma once

#include "solvers/pools/pool_search.hpp"
#include "solvers/pools/subproblem_simplex.hpp"

namespace routebench::windowed {

struct Settings {
    SubproblemMethod method = SubproblemMethod::primal_dual;
    std::size_t subproblem_routes = 0;
    /// Whether CBC branches, by its own rule, in place of `search`.
    bool by_cbc = false;
    PoolSearchSettings search{};
    TreeSettings tree{};
};

/// Section 2.2: the LP over the whole pool, solved, with what both methods take from it.
struct Relaxation {
    PoolProgram program;
    SubproblemSimplex simplex;
    /// The routes that serve one edge.
    std::vector<std::size_t> units{};
    Cost bound = 0;

    /// The references must outlive this object. Reports the bound as the root's, and `lp_seconds`,
    /// `subproblems` and `marked_routes`. Throws DeadlineReached and MemoryLimitReached.
    Relaxation(const Services& services, RoutePool pool, const Settings& settings, Incumbent& incumbent,
               const Context& context);

    /// The unit and basic routes, each once.
    [[nodiscard]] std::vector<std::size_t> core() const;
    /// The marked routes that are not in the core.
    [[nodiscard]] std::vector<std::size_t> marked() const;
};

}  // namespace routebench::windowed
