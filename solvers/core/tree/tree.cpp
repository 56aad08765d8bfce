#include "solvers/core/tree/tree.hpp"

#include <algorithm>
#include <utility>

namespace routebench {
namespace {

constexpr double seconds_between_reports = 0.05;
const std::vector<std::string> order_names{"depth-first", "best-bound"};

}  // namespace

std::vector<ParameterSpec> TreeSettings::parameters(NodeOrder usual) {
    return {{.name = "node_order",
             .default_value = order_names[static_cast<std::size_t>(usual)],
             .choices = order_names,
             .help = "Which open node of the tree is solved next"},
            count_parameter("nodes", 0, 0, 1e15,
                            "Stop with the status `bound` after so many nodes; 0 for no limit")};
}

TreeSettings TreeSettings::from(const Parameters& parameters) {
    return {parameters.choice_among<NodeOrder>("node_order", order_names), parameters.count("nodes")};
}

Tree::Tree(Incumbent& incumbent, const TreeSettings& settings, const Context& context)
    : incumbent_(incumbent),
      settings_(settings),
      context_(context),
      node_context_(context.reporting_to(*this)) {}

Tree::~Tree() {
    stats({{"nodes", static_cast<double>(nodes_)},
           {"depth", static_cast<double>(deepest_)},
           {"tree_solved_percent", 100 * share_solved_}});
    report(true);
}

std::vector<StatisticSpec> Tree::statistics() {
    return {{"nodes", "Nodes of the tree that were solved"},
            {"depth", "The depth of the deepest node"},
            {"tree_solved_percent", "The estimated share of the tree that is closed"}};
}

Status Tree::search(const std::function<NodeResult(const Node&)>& solve) {
    branches_.clear();
    by_bound_.clear();
    stack_.clear();
    least_closed_bound_ = infinity;
    stopped_ = false;
    share_solved_ = 0;
    open({.bound = bound_});
    while (!by_bound_.empty() && !stopped_) {
        const std::size_t index = take_next();
        const Branch branch = branches_[index];
        NodeResult result{branch.bound};
        // The root is solved in any case, for its bound.
        if (branch.bound < incumbent_.cutoff() || nodes_ == 0) {
            if (settings_.most_nodes > 0 && nodes_ == settings_.most_nodes) {
                return Status::bound;
            }
            context_.deadline.check();
            const Node node = node_at(index);
            result = solve(node);
            result.bound = std::max(result.bound, branch.bound);
            deepest_ = std::max(deepest_, node.decisions.size());
            ++nodes_;
        }
        if (result.children.empty() || result.bound >= incumbent_.cutoff()) {
            least_closed_bound_ = std::min(least_closed_bound_, result.bound);
            share_solved_ += branch.share;
        } else {
            const double share = branch.share / static_cast<double>(result.children.size());
            std::for_each(result.children.rbegin(), result.children.rend(), [&](DecisionId decision) {
                open({index, decision, result.bound, share});
            });
        }
        update_bound(infinity);
        if (next_trace_.passed() || by_bound_.empty() || index == 0) {
            next_trace_ = Deadline(seconds_between_reports);
            const auto nodes = static_cast<double>(nodes_);
            stats({{"nodes", nodes}, {"tree_solved_percent", 100 * share_solved_}});
            context_.progress.trace({{"nodes", nodes},
                                     {"open_nodes", static_cast<double>(by_bound_.size())},
                                     {"lower_bound", reported_bound_},
                                     {"upper_bound", incumbent_.cost()}});
        }
    }
    return incumbent_.solution() ? Status::optimal : Status::infeasible;
}

Status Tree::prove(const std::function<NodeResult(const Node&)>& solve) {
    const Status status = search(solve);
    return is_proven() ? status : Status::bound;
}

Status Tree::prove_or_explain(const std::function<NodeResult(const Node&)>& solve) {
    const Status status = search(solve);
    if (status != Status::bound) {
        require_proof();
    }
    return status;
}

void Tree::require_proof() const {
    if (!is_proven()) {
        throw NumericalLimit(
            "rounding in the LP has left the bound of a finished node below the best solution's cost");
    }
}

void Tree::open(const Branch& branch) {
    by_bound_.emplace(branch.bound, -std::ssize(branches_));
    if (settings_.order == NodeOrder::depth_first) {
        stack_.push_back(branches_.size());
    }
    branches_.push_back(branch);
}

std::size_t Tree::take_next() {
    auto index = static_cast<std::size_t>(-by_bound_.begin()->second);
    if (settings_.order == NodeOrder::depth_first) {
        index = stack_.back();
        stack_.pop_back();
    }
    by_bound_.erase({branches_[index].bound, -static_cast<std::ptrdiff_t>(index)});
    return index;
}

Node Tree::node_at(std::size_t branch) const {
    Node node{.bound = branches_[branch].bound};
    for (; branches_[branch].parent != no_index; branch = branches_[branch].parent) {
        node.decisions.push_back(branches_[branch].decision);
    }
    std::ranges::reverse(node.decisions);
    return node;
}

void Tree::update_bound(Cost of_node_in_hand) {
    Cost least = std::min(of_node_in_hand, least_closed_bound_);
    if (!by_bound_.empty()) {
        least = std::min(least, by_bound_.begin()->first);
    }
    bound_ = std::max(bound_, least);
    // Without a solution, a bound at the cutoff says that there is none, which is no number to report.
    const Cost rounded = incumbent_.rounded(bound_);
    if (rounded > reported_bound_ && (incumbent_.solution() || !is_proven())) {
        reported_bound_ = rounded;
        context_.progress.lower_bound(rounded);
    }
}

void Tree::lower_bound(Cost bound) {
    update_bound(bound);
}

void Tree::root_bound(Cost bound) {
    update_bound(bound);
    if (!std::exchange(has_root_bound_, true) && (incumbent_.solution() || bound < incumbent_.cutoff())) {
        context_.progress.root_bound(std::min(bound, incumbent_.cost()));
    }
    report(true);
}

void Tree::stats(const Measures& measures) {
    for (const Measure& measure : measures) {
        const auto found = counters_.find(measure.name);
        (found != counters_.end() ? found->second : counters_[std::string(measure.name)]) = measure.value;
    }
    report(false);
}

void Tree::report(bool at_once) {
    if (at_once || next_report_.passed()) {
        Measures measures;
        for (const auto& [name, value] : counters_) {
            measures.push_back({name, value});
        }
        context_.progress.stats(measures);
        next_report_ = Deadline(seconds_between_reports);
    }
}

}  // namespace routebench
