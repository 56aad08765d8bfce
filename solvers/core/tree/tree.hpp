#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "problems/model/status.hpp"
#include "solvers/core/tree/incumbent.hpp"
#include "solvers/solver.hpp"

namespace routebench {

/// A branching decision, as a position in a list that the method keeps.
using DecisionId = std::size_t;

struct Node {
    /// From the root down. The root has none.
    std::vector<DecisionId> decisions{};
    /// Its parent's.
    Cost bound = 0;
};

struct NodeResult {
    /// No solution in the node that beats the incumbent costs less. Infinite if there is none.
    Cost bound = 0;
    /// One decision for each child, the first to be solved first. None closes the node.
    std::vector<DecisionId> children{};
};

enum class NodeOrder { depth_first, best_bound };

struct TreeSettings {
    NodeOrder order = NodeOrder::best_bound;
    /// 0 for no limit.
    std::size_t most_nodes = 0;

    /// The parameters `node_order` and `nodes`, and their values.
    static std::vector<ParameterSpec> parameters(NodeOrder usual);
    static TreeSettings from(const Parameters& parameters);
};

/// The one branch-and-bound tree: node selection, bounds, limits and statistics. A method plugs in the
/// solving of a node and its branching, and gives its solutions to the incumbent.
///
/// The global bound is the least over the open nodes, the node in hand and the closed leaves. So it is valid
/// whenever the search stops, also if a method closes a leaf below the cutoff.
///
/// As a progress sink it serves the node in hand: a bound is one on that node, and counters are passed on at
/// intervals, since a small node takes less time than a report.
class Tree final : public ProgressSink {
public:
    /// The references must outlive this object.
    Tree(Incumbent& incumbent, const TreeSettings& settings, const Context& context);
    /// Passes on the last counters.
    ~Tree() override;
    Tree(const Tree&) = delete;
    Tree& operator=(const Tree&) = delete;

    /// What it gives to ProgressSink::stats.
    static std::vector<StatisticSpec> statistics();

    /// For everything that works on a node.
    [[nodiscard]] const Context& node_context() const { return node_context_; }

    /// Searches from a new root, until no node is open or stop() is called. Returns `bound` at the node
    /// limit, and otherwise `optimal` or `infeasible`, which is_proven() may deny. Throws DeadlineReached.
    Status search(const std::function<NodeResult(const Node&)>& solve);
    /// As search(), but it also ends as `bound` if rounding in an LP has let a leaf close below the cutoff.
    Status prove(const std::function<NodeResult(const Node&)>& solve);
    /// As prove(), but that case throws NumericalLimit, so that the run ends with a message.
    Status prove_or_explain(const std::function<NodeResult(const Node&)>& solve);
    /// Throws NumericalLimit unless is_proven().
    void require_proof() const;
    /// Ends the search after the node in hand.
    void stop() { stopped_ = true; }
    [[nodiscard]] std::size_t nodes() const { return nodes_; }
    /// Whether the global bound has reached the cutoff.
    [[nodiscard]] bool is_proven() const { return bound_ >= incumbent_.cutoff(); }

    void lower_bound(Cost bound) override;
    /// Only the first counts as the root's.
    void root_bound(Cost bound) override;
    void solution(const Solution& solution, Cost /*cost*/) override { incumbent_.offer(solution); }
    void stats(const Measures& measures) override;
    /// Dropped: the tree traces its own progress.
    void trace(const Measures& /*measures*/) override {}

private:
    struct Branch {
        std::size_t parent = no_index;
        DecisionId decision = 0;
        Cost bound = 0;
        /// Its estimated part of the whole tree: each child gets an equal part of its parent's (Pessoa, Poggi
        /// de Aragão and Uchoa 2008, section 5.1).
        double share = 1;
    };
    /// By bound, and among equals the newest first.
    using Ranked = std::pair<Cost, std::ptrdiff_t>;

    void open(const Branch& branch);
    std::size_t take_next();
    [[nodiscard]] Node node_at(std::size_t branch) const;
    void update_bound(Cost of_node_in_hand);
    void report(bool at_once);

    Incumbent& incumbent_;
    TreeSettings settings_;
    const Context& context_;
    Context node_context_;
    std::vector<Branch> branches_;
    std::set<Ranked> by_bound_;
    /// Only for a depth-first search.
    std::vector<std::size_t> stack_;
    Cost least_closed_bound_ = infinity;
    Cost bound_ = 0;
    Cost reported_bound_ = 0;
    bool stopped_ = false;
    bool has_root_bound_ = false;
    std::size_t nodes_ = 0;
    std::size_t deepest_ = 0;
    double share_solved_ = 0;
    std::map<std::string, double, std::less<>> counters_;
    Deadline next_report_{0};
    Deadline next_trace_{0};
};

}  // namespace routebench
