#pragma once

#include "solvers/core/tree/tree.hpp"
#include "solvers/cuts/crossing/crossing_cuts.hpp"
#include "solvers/methods/bcp/branching.hpp"
#include "solvers/methods/bcp/move_relaxation.hpp"
#include "solvers/methods/bcp/proof_tree.hpp"
#include "solvers/methods/bcp/relaxation.hpp"
#include "solvers/pools/best_partition.hpp"

namespace routebench::bcp {

/// Solves the nodes of `bcp`: rounds of pricing, fixing, enumeration and cuts until they tail off, and then a
/// branch.
///
/// A node is closed at the cutoff only if a Lagrangian bound reaches that, or if set partitioning has
/// searched a pool that holds its best solution. Where nothing is left to branch on, it is closed with its
/// own bound, so the tree calls the result optimal only if the solution taken from the LP does meet that
/// bound.
class NodeSolver {
public:
    /// The root starts with the incumbent's routes, and with `road_cuts`, which are from `one-index`. The
    /// references must outlive this object.
    NodeSolver(const Instance& instance, const Services& services, const Settings& settings,
               const std::vector<lp::Row>& road_cuts, PrimalSearch& primal, Incumbent& incumbent,
               const Context& context);

    /// Before the first node, and only without Settings::fixing. `proof` must outlive this object.
    void record_in(ProofTree& proof);

    /// Throws DeadlineReached and MemoryLimitReached.
    NodeResult solve(const Node& node);

private:
    struct Decision {
        /// Its parent's, until it is solved.
        std::shared_ptr<const NodeState> state{};
        SharedRow row{};
    };
    /// The cuts and neighbourhoods under which the last exact pricing ended.
    struct Checkpoint {
        std::vector<SharedRow> cuts{};
        Neighbourhoods neighbourhoods;
    };

    [[nodiscard]] MoveBound bound_by_moves(Cost known_bound);
    /// Returns whether the node is closed.
    bool cut_and_price(bool at_root);
    /// Returns false if it had to roll back.
    bool price(const std::optional<Checkpoint>& checkpoint);
    /// Fixing, enumeration and the MIP. Returns whether that has solved the node.
    bool fix_and_enumerate(bool last_chance);
    /// Returns false if it took too long.
    bool fix();
    /// Nothing, if that takes more labels or gives more routes.
    [[nodiscard]] std::optional<RoutePool> routes_below(Cost cutoff, double labels, std::size_t routes);
    void enumerate();
    void search_cheapest_routes();
    void dive_if_due();
    /// Returns whether the search was complete.
    bool solve_by_mip();
    bool partition(const RoutePool& pool, const PartitionEffort& effort);
    void give_cuts_full_memory();
    bool grow_neighbourhoods(std::size_t most_size);
    /// Returns whether it has changed the master.
    bool add_cuts_and_neighbours(bool with_rank_one);
    [[nodiscard]] std::vector<DecisionId> branch(std::vector<Candidate> candidates, double node_work);
    [[nodiscard]] Cost gap() const;
    [[nodiscard]] bool has_pool() { return relaxation_.space().restrictions.pool != nullptr; }
    void count(std::string_view name, double amount);

    const Services& services_;
    const Settings& settings_;
    PrimalSearch& primal_;
    Incumbent& incumbent_;
    const Context& context_;
    Random random_;
    Relaxation relaxation_;
    CrossingCuts crossing_cuts_;
    DeadheadPaths paths_;
    std::vector<LocationSet> clusters_;
    StrongBranching branching_;
    double fixing_work_ = 0;
    double failed_enumeration_work_ = 0;
    double diving_work_ = 0;
    std::vector<Decision> decisions_;
    /// Of the node in hand. Its restrictions and cuts are the relaxation's until it is handed on.
    NodeState state_;
    /// The hardest pricing of the last round.
    double pricing_work_ = 0;
    std::map<std::string_view, double> counters_;
    ProofTree* proof_ = nullptr;
};

}  // namespace routebench::bcp
