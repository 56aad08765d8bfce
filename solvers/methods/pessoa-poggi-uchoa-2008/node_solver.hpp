#pragma once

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
};

/// Solves the nodes of the paper's tree (section 3): it prices and separates in turn, then tries to enumerate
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
    void search_with_dummy_gaps(const Duals& duals, Cost bound);
    [[nodiscard]] std::optional<BarredEdge> edge_to_branch_on() const;
    void take_whole_routes();
    DecisionId decide(const BarredEdge& edge, bool used);

    Settings settings_;
    Incumbent& incumbent_;
    const Context& context_;
    RouteSpace space_;
    QRoutePricer quick_;
    QRoutePricer exact_;
    Master master_;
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
