#pragma once

#include "solvers/core/column_generation/branching_master.hpp"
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
    bool early_termination = true;
};

/// Solves the nodes of the tree of Christiansen, Lysgaard and Wøhlk (2009, section 4).
///
/// The master has a variable x_r >= 0 for each route r without 1-cycles, which serves edge e a_er times and
/// costs c_r, its length plus the lower bound on its expected failure cost:
///
///     minimise    sum_r c_r x_r                                        (11)
///     subject to  sum_r a_er x_r >= 1      for each service edge e     (12), dual pi_e >= 0
///                 sum_r x_r >= ceil(D / Q)                             not printed, dual mu >= 0
///
/// A route's reduced cost is c_r - sum_e a_er pi_e - mu (14), less the duals of any branching rows on its
/// travel edges.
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
    [[nodiscard]] Splits splits(const std::vector<RouteValue>& support) const;
    Cost estimate(const Decision& decision);

    const Services& services_;
    Settings settings_;
    Incumbent& incumbent_;
    const Context& context_;
    LoadRanges ranges_;
    LoadGraphPricer pricer_;
    BranchingMaster master_;
    ColumnGeneration generation_;
    std::vector<Decision> decisions_;
};

}  // namespace routebench::stochastic
