#pragma once

#include "solvers/core/column_generation/branching_master.hpp"
#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/core/tree/tree.hpp"
#include "solvers/methods/pessoa-poggi-uchoa-2008/separation.hpp"
#include "solvers/pools/best_partition.hpp"
#include "solvers/pricing/q_routes/route_enumeration.hpp"

namespace routebench::robust {

struct Settings {
    /// 2 or 3.
    std::size_t cycles = 3;
    bool symmetry_breaking = false;
    CutFamilies families{};
    LoopSettings loop{};
    bool enumeration = true;
    EnumerationLimits limits{};
    bool dummy_gap = true;
    bool heuristic_pricing = true;
    /// Whether the enumerated routes go to CBC as they are.
    bool plain_mip = false;
    /// Whether the child without the branching edge comes first.
    bool forbid_first = false;
    /// The root stops cutting when this share of the time is gone, so that enumeration gets its turn.
    double root_share = 0.5;
};

/// Solves the nodes of the tree of Pessoa, Poggi de Aragão and Uchoa (2008, section 3).
///
/// The master (10) has a variable lambda_j >= 0 for each q-route j, which uses arc a with d still to deliver
/// q_a^dj times:
///
///     minimise    sum_j c_j lambda_j
///     subject to  sum_j (visits of j to i) lambda_j = 1                for each client i  (10b)
///                 sum_j (sum_{a,d} alpha_ai^d q_a^dj) lambda_j >= b_i  for each cut i     (12), beta_i >= 0
///
/// with rows on the number of routes. A cut written with <= has beta_i <= 0. Counting (10b) among the rows i,
/// an arc's reduced cost is c_a - sum_i alpha_ai^d beta_i (13), and a q-route's is the sum over its arcs.
///
/// At a node it prices and separates in turn, then tries to enumerate
/// the node's routes, and branches on an edge if there are too many.
class NodeSolver {
public:
    /// The references must outlive this object, and `context` is the tree's node context.
    NodeSolver(const Instance& instance, const Services& services, const Settings& settings,
               Incumbent& incumbent, const Context& context);

    NodeResult solve(const Node& node);

private:
    /// An edge is forbidden, or must be used.
    struct Decision {
        BarredEdge edge{};
        /// Null if it is forbidden.
        SharedRow row{};
    };

    void enter(const Node& node);
    void price();
    void cut_and_price(bool at_root);
    void drop_slack_cuts();
    void report_root();
    /// Returns whether the node is solved.
    bool enumerate(bool at_root);
    bool partition(RoutePool routes, const PartitionEffort& effort);
    bool partition_by_plain_mip(RoutePool routes);
    void search_with_dummy_gaps(const Duals& duals, Cost bound);
    /// For a root without a solution. Returns whether it is solved.
    bool search_with_growing_gaps(const Duals& duals, Cost bound);
    [[nodiscard]] std::optional<BarredEdge> edge_to_branch_on() const;
    DecisionId decide(const BarredEdge& edge, bool used);

    Settings settings_;
    Incumbent& incumbent_;
    const Context& context_;
    RouteSpace space_;
    QRoutePricer quick_;
    QRoutePricer exact_;
    BranchingMaster master_;
    ColumnGeneration generation_;
    Separator separator_;
    std::vector<Decision> decisions_;
    /// The best bound on the node in hand.
    Cost bound_ = 0;
    Cost value_at_last_drop_ = -infinity;
    Stopwatch watch_;
    double separation_seconds_ = 0;
    double enumeration_seconds_ = 0;
    std::size_t partition_nodes_ = 0;
};

}  // namespace routebench::robust
