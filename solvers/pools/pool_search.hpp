#pragma once

#include <map>

#include "solvers/core/tree/tree.hpp"
#include "solvers/pools/pool_branching.hpp"
#include "solvers/pools/pool_program.hpp"

namespace routebench {

struct PoolSearchSettings {
    PoolBranching branching = PoolBranching::follow_on;
    /// For strong branching.
    std::size_t candidates = 8;
    bool clique_cuts = true;
    /// Reduced-cost fixing.
    bool fixing = true;
    /// A node goes to CBC once reduced costs leave it no more routes than this.
    std::size_t mip_routes = 0;
    /// Non-basic routes may leave the LP, to be priced in again. Without this, no member ever leaves.
    bool sifting = true;
    /// In mark(), a node marks every route of negative reduced cost, and not only the best 2 `enough`.
    bool mark_all = false;
    /// A node that prices a route out still gets its Lagrangian bound. Without this it keeps its parent's.
    bool lagrangian_bounds = true;
    /// The pool is not priced, so bounds hold only for the LP's members. Needs `sifting` and `fixing` off.
    bool members_only = false;
};

/// Branch-and-cut over a pool, of which the LP holds only some members. Each node prices the whole pool, so
/// its bound holds for the whole pool, whichever routes are members.
class PoolSearch {
public:
    /// The references must outlive this object.
    PoolSearch(PoolProgram& program, const PoolSearchSettings& settings, Incumbent& incumbent, Tree& tree);

    /// Searches until the tree is proven or its node limit is reached. A node takes in the routes that it
    /// prices out. Throws DeadlineReached and MemoryLimitReached.
    Status solve();

    struct Marks {
        /// The routes outside the subset that some node priced out, each with its least reduced cost.
        std::map<std::size_t, Cost> routes{};
        bool broken_off = false;
        bool at_node_limit = false;
    };
    /// Searches among the subset alone, and marks the routes that it prices out. It breaks off once `enough`
    /// are marked and there is a solution. A leaf that marks a route keeps its Lagrangian bound, so the tree
    /// is not proven until the whole pool agrees.
    Marks mark(std::size_t enough);
    /// The subset starts as the LP's members.
    void add_to_subset(std::span<const std::size_t> routes);
    [[nodiscard]] std::size_t subset_size() const { return subset_.size(); }
    /// From here on, clique cuts are separated only at nodes less deep than this.
    void set_cut_levels(std::size_t levels) { cut_levels_ = levels; }

    /// Takes note that every solution with a route costs at least `bound` plus the route's reduced cost. That
    /// holds if `bound` is the Lagrangian bound of the same duals over the whole pool, without any branch.
    void raise_floors(const std::vector<Cost>& reduced_costs, Cost bound);
    /// With fixing, drops from the pool the routes that are in no solution below the cutoff. Not during a
    /// search.
    void drop_hopeless();

    [[nodiscard]] std::size_t mip_nodes() const { return mip_nodes_; }

private:
    NodeResult solve_node(const Node& node);
    /// Solves the node's LP with the cuts that it has, and raises `bound_`.
    void price(bool at_root);
    /// Takes the subset's routes of negative reduced cost into the LP, and says whether there are any.
    bool price_subset();
    void thin_out();
    void cut_and_price(bool at_root);
    /// Puts an infinite reduced cost on the routes below `limit` that the node forbids.
    void hide_forbidden(Cost limit);
    [[nodiscard]] bool is_forbidden(std::size_t route, std::span<const PackedVisit> visits) const;
    /// Returns whether CBC has solved the node. It gets the routes whose reduced cost is below the cutoff
    /// less the Lagrangian bound of the same duals, since no other is in a better solution of the node.
    bool hand_to_mip();
    [[nodiscard]] std::size_t unfixed_routes() const;

    PoolProgram& program_;
    PoolSearchSettings settings_;
    Incumbent& incumbent_;
    Tree& tree_;
    const Context& context_;
    /// For each route, a bound on the solutions that use it.
    std::vector<Cost> route_bounds_;
    std::vector<RouteFilter> filters_;
    /// Those of the node in hand, its best bound, and its last reduced costs with their own bound.
    std::vector<RouteFilter> active_;
    Cost bound_ = 0;
    std::vector<Cost> reduced_costs_;
    Cost priced_bound_ = 0;
    /// Ascending. The LP need hold only some of them.
    std::vector<std::size_t> subset_;
    /// Only during mark().
    std::optional<Marks> marks_;
    std::size_t enough_marks_ = 0;
    std::size_t mip_nodes_ = 0;
    std::size_t cut_levels_ = no_index;
};

}  // namespace routebench
