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
    /// Section 4's use of clique cuts: only in the second phase, or one level deeper with each restart.
    bool cuts_by_phase = false;
    /// The small MIP of the first phase starts from the LP's optimal basis.
    bool start_from_basis = false;
    /// The iterative method chooses routes by a rising threshold on the reduced cost, and not by sorting.
    bool thresholds = false;
};

/// Section 2.2: the LP relaxation of the model of section 2, solved over the whole pool R,
///
///     min  sum_{j in R} c_j x_j
///          sum_{j in R} a_ej x_j = 1      for each required edge e      (dual rho_e, free)
///          x_j >= 0
///
/// with what both methods take from it. Route j has the reduced cost c_j - sum_e a_ej rho_e.
struct Relaxation {
    PoolProgram program;
    SubproblemSimplex simplex;
    /// The routes that serve one edge. Where serving is quicker than deadheading, an edge may lack one: it
    /// can be reached in time only by serving others. So feasibility rests on the program's artificial
    /// column.
    std::vector<std::size_t> units{};
    Cost bound = 0;

    /// The references must outlive this object. Reports the bound as the root's, and `lp_seconds`,
    /// `subproblems` and `marked_routes`. Throws DeadlineReached and MemoryLimitReached.
    Relaxation(const Services& services, RoutePool pool, const Settings& settings, Incumbent& incumbent,
               const Context& context);

    /// The unit and basic routes, each once.
    [[nodiscard]] std::vector<std::size_t> unit_and_basic_routes() const;
    /// Its name in release 0.2.
    [[nodiscard]] std::vector<std::size_t> core() const { return unit_and_basic_routes(); }
    /// The marked routes that are neither.
    [[nodiscard]] std::vector<std::size_t> marked() const;
};

}  // namespace routebench::windowed
