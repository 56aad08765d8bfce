#include "solvers/cuts/deadheading/one_index_program.hpp"

#include <algorithm>

#include "solvers/core/lp/linear_program.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

/// The Lagrangian bound on the deadheading, for any duals. No z_e need exceed the largest right side.
Cost bound_from_duals(const RoadNetwork& network, const std::vector<lp::Row>& rows,
                      std::span<const double> duals) {
    std::vector<Cost> reduced_costs = network.costs();
    Cost bound = 0;
    double largest_side = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        largest_side = std::max(largest_side, rows[row].lower);
        if (duals[row] > 0) {
            bound += duals[row] * rows[row].lower;
            for (const lp::Term& term : rows[row].terms) {
                reduced_costs[term.index] -= duals[row] * term.value;
            }
        }
    }
    for (const Cost reduced_cost : reduced_costs) {
        bound += largest_side * std::min(0.0, reduced_cost);
    }
    return bound;
}

}  // namespace

OneIndexBound solve_one_index_program(const Instance& instance, DeadheadSeparator& separator,
                                      const Context& context) {
    lp::LinearProgram program;
    std::vector<lp::Variable> variables;
    for (const Edge& edge : instance.network().edges()) {
        variables.push_back({.cost = edge.cost});
    }
    program.add_variables(variables);

    OneIndexBound result{instance.required_cost(), std::vector<double>(variables.size())};
    std::vector<lp::Row> rows;
    for (double round = 1;; ++round) {
        const std::vector<lp::Row> cuts = separator.separate(result.deadheads);
        if (cuts.empty()) {
            break;
        }
        program.add_rows(cuts);
        rows.insert(rows.end(), cuts.begin(), cuts.end());
        if (!program.solve(context.deadline)) {
            throw std::logic_error("CLP calls the one-index LP of a feasible instance infeasible");
        }
        result.deadheads.assign(program.values().begin(), program.values().end());
        result.bound = instance.required_cost() + bound_from_duals(instance.network(), rows, program.duals());
        context.progress.lower_bound(result.bound);
        context.progress.trace({{"iteration", round}, {"lower_bound", result.bound}});
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (program.duals()[row] > tolerance::zero) {
            result.binding_cuts.push_back(std::move(rows[row]));
        }
    }
    return result;
}

}  // namespace routebench
