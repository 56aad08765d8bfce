#pragma once

#include "solvers/pools/pool_program.hpp"

namespace routebench {

/// The two methods of Johnson and Wøhlk (2009, section 2.2).
enum class SubproblemMethod {
    /// The routes with the most negative reduced costs enter (Anbil, Johnson and Tanga 1992).
    primal,
    /// Duals that are feasible for the whole pool move towards the subproblem's as far as they stay so, and
    /// the routes that are cheapest under them enter (Hu and Johnson 1999).
    /// A tenth as many that are most negative under the subproblem's own duals enter with them.
    primal_dual,
    /// Without that tenth, unless none of the others could improve the subproblem.
    pure_primal_dual,
};

/// Solves a PoolProgram over its whole pool, by a series of subproblems: each holds the last basis and new
/// routes, chosen by a threshold on the reduced cost that adapts to give about the wanted number.
class SubproblemSimplex {
public:
    /// The references must outlive this object. `wanted` is the number of routes that enter a subproblem.
    SubproblemSimplex(PoolProgram& program, SubproblemMethod method, std::size_t wanted,
                      const Deadline& deadline);

    /// Returns a valid bound, which is the LP's optimum up to the tolerances. May be called again after cuts
    /// have been added. Throws DeadlineReached.
    Cost solve();

    /// Every route's, under the optimal duals.
    [[nodiscard]] const std::vector<Cost>& reduced_costs() const { return reduced_costs_; }
    /// The routes that have entered a subproblem after the first.
    [[nodiscard]] const std::vector<bool>& marked() const { return marked_; }
    [[nodiscard]] std::size_t subproblems() const { return subproblems_; }

    /// Reduced-cost fixing: drops the routes that are in no solution below `cutoff`, and beyond those all but
    /// the `most` cheapest. Returns whether that limit dropped none.
    bool drop_hopeless(Cost cutoff, std::size_t most = no_index);

private:
    [[nodiscard]] std::vector<std::size_t> choose(const std::vector<Cost>& scores, Cost most_useful);
    void move_feasible_duals();

    PoolProgram& program_;
    SubproblemMethod method_;
    std::size_t wanted_;
    const Deadline& deadline_;
    std::vector<Cost> reduced_costs_;
    /// Under the feasible duals of the primal-dual method.
    std::vector<Cost> feasible_reduced_costs_;
    std::vector<bool> marked_;
    Cost threshold_ = infinity;
    Cost bound_ = 0;
    std::size_t subproblems_ = 0;
};

/// The `count` routes outside the LP with the least scores below `limit`, each after its score, least first.
std::vector<std::pair<Cost, std::size_t>> least_outside(const PoolProgram& program,
                                                        const std::vector<Cost>& scores, Cost limit,
                                                        std::size_t count);

/// The routes without their scores.
std::vector<std::size_t> routes_of(const std::vector<std::pair<Cost, std::size_t>>& scored);

/// The least reduced cost for each visit among the pool's routes, or 0.
Cost least_per_visit(const RoutePool& pool, const std::vector<Cost>& reduced_costs);

}  // namespace routebench
