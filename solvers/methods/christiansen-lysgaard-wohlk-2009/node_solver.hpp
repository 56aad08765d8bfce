#pragma once

#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/core/tree/tree.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/branching.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/load_graph_pricer.hpp"

namespace routebench::stochastic {

enum class Branching {
    /// Section 6, then directions.
    demand,
    /// Vertex degrees and travel edges before those.
    degree,
};

struct Settings {
    bool fleet_row = true;
    /// Whether the search goes on to the optimum under the lower costs, as in the paper.
    bool exhaust = false;
    Branching branching = Branching::degree;
    std::size_t candidates = 1;
    LoopSettings loop{};
};

/// Solves the nodes of the paper's tree: the master (11) to (13), over routes at their lower costs.
class NodeSolver {
public:
    /// The references must outlive this object. `services` has the lower costs, the incumbent has the exact
    /// ones, and `context` is the tree's node context. Throws MemoryLimitReached.
    NodeSolver(const Instance& instance, const Services& services, const Settings& settings,
               Incumbent& incumbent, const Context& context);

    NodeResult solve(const Node& node);

private:
    void enter(const Node& node);
    void offer(const Solution& solution);
    [[nodiscard]] Splits splits(const std::vector<Share>& shares) const;
    Cost estimate(const Decision& decision);

    const Services& services_;
    Settings settings_;
    Incumbent& incumbent_;
    const Context& context_;
    LoadRanges ranges_;
    LoadGraphPricer pricer_;
    Master master_;
    ColumnGeneration generation_;
    std::vector<Decision> decisions_;
};

}  // namespace routebench::stochastic
