#pragma once

#include "solvers/core/lp/linear_program.hpp"
#include "solvers/core/tree/tree.hpp"
#include "solvers/local_search/annealing.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/branching.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/separation.hpp"

namespace routebench::two_index {

struct Settings {
    CutSettings cuts{};
    Branching branching = Branching::weighted_entropy;
    bool rounding = true;
    /// Branch on the paper's z, and not on y = z - x.
    bool on_traversals = false;
    /// Open nodes are ordered by their bounds rounded up, so that the search dives among equals.
    bool rounded_bounds = false;
};

/// Solves the nodes of section 4: it cuts, rounds, and branches.
///
/// The LP's rows are the formulation's, which stay, then cuts and branches in the order in which they were
/// added.
///
/// A node is closed in three ways: its LP is infeasible, its bound reaches the cutoff, or its point is whole
/// and violates no (19) and no exact load. The LP is a relaxation with small coefficients, so the first two
/// are valid. In the third the node keeps the LP's bound, so a point that is whole only within the tolerance
/// cannot prove more than the LP does.
class NodeSolver {
public:
    /// The references must outlive this object, and `context` is the tree's node context.
    NodeSolver(const Model& model, lp::MipModel formulation, const Settings& settings, Incumbent& incumbent,
               const Context& context);

    NodeResult solve(const Node& node);

private:
    struct AddedRow {
        /// no_index for a cut.
        DecisionId decision = no_index;
        double lower = 0;
        /// For how many solves in a row it has been slack.
        std::size_t idle = 0;
    };

    /// Bounds the root by the summed model, and gives it the tight cuts.
    void start_from_the_sum();
    /// The root's bound is a result in itself, so it goes on until it meets the solution's cost.
    [[nodiscard]] Cost bound_wanted(bool at_root) const;
    void enter(const Node& node);
    /// Returns whether the LP is feasible.
    bool solve_lp();
    void add_cuts(const std::vector<lp::Row>& cuts);
    void remove_rows_if(const std::function<bool(const AddedRow&)>& unwanted);
    void report();
    void round(Point point, Cost bound, std::size_t attempts);

    const Model& model_;
    Settings settings_;
    Incumbent& incumbent_;
    const Context& context_;
    std::vector<lp::Variable> variables_;
    lp::LinearProgram program_;
    std::size_t first_added_row_;
    std::vector<AddedRow> added_;
    std::vector<lp::Row> decisions_;
    Separator separator_;
    Random random_;
    Annealing annealing_;
    std::size_t nodes_ = 0;
    std::size_t next_rounding_ = 0;
    std::size_t cuts_ = 0;
    Cost summed_bound_ = 0;
    double lp_seconds_ = 0;
    double separation_seconds_ = 0;
    double rounding_seconds_ = 0;
};

}  // namespace routebench::two_index
