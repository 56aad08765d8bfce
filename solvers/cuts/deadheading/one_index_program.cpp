#include "solvers/cuts/deadheading/one_index_program.hpp"

#include "solvers/core/lp/linear_program.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {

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
        result.bound = instance.required_cost() + program.objective();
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
