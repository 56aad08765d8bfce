#include "solvers/core/lp/mixed_integer_program.hpp"

#include <algorithm>
#include <climits>
#include <cmath>

#include <CbcCompareDepth.hpp>
#include <CbcCutGenerator.hpp>
#include <CbcHeuristic.hpp>
#include <CbcModel.hpp>
#include <CglClique.hpp>
#include <CglCutGenerator.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>

#include "solvers/context.hpp"
#include "solvers/core/lp/coin_conversion.hpp"

namespace routebench::lp {
namespace {

/// A new solution must be this much better. CBC's own 1e-5 is coarser than our reduced-cost tolerance.
constexpr double least_improvement = 1e-7;

class SeparatorAdapter final : public CglCutGenerator {
public:
    explicit SeparatorAdapter(const Separator& separator) : separator_(&separator) {}

    [[nodiscard]] CglCutGenerator* clone() const override { return new SeparatorAdapter(*this); }

    void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo /*info*/) override {
        for (const Row& row :
             (*separator_)({solver.getColSolution(), static_cast<std::size_t>(solver.getNumCols())})) {
            PackedVectors packed;
            packed.append(row.terms);
            OsiRowCut cut;
            cut.setRow(packed.starts.back(), packed.indices.data(), packed.values.data());
            cut.setLb(coin_bound(row.lower));
            cut.setUb(coin_bound(row.upper));
            cuts.insert(cut);
        }
    }

private:
    const Separator* separator_;
};

void load(const MipModel& model, OsiClpSolverInterface& solver) {
    solver.messageHandler()->setLogLevel(0);
    solver.getModelPtr()->setLogLevel(0);
    ClpSimplex simplex;
    const bool by_rows = std::ranges::any_of(model.rows, [](const Row& row) { return !row.terms.empty(); });
    if (by_rows) {
        append_variables(simplex, model.variables);
        append_rows(simplex, model.rows);
    } else {
        append_rows(simplex, model.rows);
        append_variables(simplex, model.variables);
    }
    solver.loadProblem(*simplex.matrix(), simplex.columnLower(), simplex.columnUpper(), simplex.objective(),
                       simplex.rowLower(), simplex.rowUpper());
    for (std::size_t variable = 0; variable < model.variables.size(); ++variable) {
        if (model.is_integer[variable]) {
            solver.setInteger(static_cast<int>(variable));
        }
    }
    // CLP's initial solve would otherwise install a handler for SIGINT.
    ClpSolve settings;
    settings.setSpecialOption(2, 1);
    solver.setSolveOptions(settings);
}

/// CBC's own 1e-6, or less if rounding a variable by that much could move a row by a tenth of a unit.
double integer_tolerance(const MipModel& model) {
    constexpr double usual = 1e-6;
    constexpr double harmless_change = 0.1;
    double tolerance = usual;
    for (const Row& row : model.rows) {
        for (const Term& term : row.terms) {
            tolerance = std::min(tolerance, harmless_change / std::max(1.0, std::abs(term.value)));
        }
    }
    return tolerance;
}

/// CBC's general cuts and its heuristics are left out unless asked for: on most of our models they cost more
/// time than they save.
void configure_search(CbcModel& search, const MipOptions& options) {
    constexpr int at_every_node = 1;
    constexpr int while_it_pays = -1;
    constexpr int strong_branching_candidates = 5;
    constexpr int branchings_before_trusting_pseudo_costs = 5;
    constexpr int cut_rounds_at_the_root = 50;
    if (options.separator) {
        // CBC keeps a copy.
        SeparatorAdapter adapter(options.separator);
        search.addCutGenerator(&adapter, at_every_node, "separator");
    }
    if (options.clique_cuts) {
        CglClique cliques;
        cliques.setStarCliqueReport(false);
        cliques.setRowCliqueReport(false);
        search.addCutGenerator(&cliques, while_it_pays, "cliques");
    }
    if (options.general_cuts) {
        CglGomory gomory;
        CglMixedIntegerRounding2 rounding_cuts;
        CbcRounding rounding(search);
        search.addCutGenerator(&gomory, while_it_pays, "Gomory");
        search.addCutGenerator(&rounding_cuts, while_it_pays, "rounding");
        search.addHeuristic(&rounding);
    }
    search.setNumberStrong(options.strong_branching ? strong_branching_candidates : 0);
    search.setNumberBeforeTrust(options.strong_branching ? branchings_before_trusting_pseudo_costs : 0);
    search.setMaximumCutPassesAtRoot(cut_rounds_at_the_root);
    search.setMaximumCutPasses(1);
    if (options.emphasise_feasibility) {
        CbcCompareDepth depth_first;
        search.setNodeComparison(depth_first);
    }
}

MipResult read_result(const CbcModel& search, const MipOptions& options, bool reliable,
                      const Deadline& deadline) {
    MipResult result{.nodes = static_cast<std::size_t>(search.getNodeCount()), .is_reliable = reliable};
    for (int index = 0; index < search.numberSavedSolutions(); ++index) {
        const double* values = search.savedSolution(index);
        result.solutions.emplace_back(values, values + search.getNumCols());
    }
    // An LP that the clock cut short looks infeasible to CBC, so no proof or bound is trusted after the
    // deadline.
    if (deadline.passed() || search.isSecondsLimitReached()) {
        return result;
    }
    if (search.isContinuousUnbounded()) {
        throw std::runtime_error("CBC stopped with status " + std::to_string(search.status()));
    }
    if (search.status() != 0) {
        throw NumericalLimit("CBC stopped with status " + std::to_string(search.status()));
    }
    // CBC drops a whole node if its LP's solution is integral within the tolerances, but misses a row once
    // rounded.
    if (result.solutions.empty() && !reliable) {
        throw NumericalLimit(
            "CBC found nothing, which proves nothing with coefficients as large as this model's");
    }
    // isProvenOptimal() is also true after a stop on the gap; only the secondary status tells them apart.
    constexpr int stopped_on_gap = 2;
    result.status = search.secondaryStatus() == stopped_on_gap ? MipStatus::within_gap : MipStatus::complete;
    // Without a solution CBC gives a bound of 1e50, where it has only shown that nothing beats the cutoff.
    const double best = result.solutions.empty() ? options.cutoff : search.getObjValue();
    result.bound = result.status == MipStatus::within_gap ? best - options.absolute_gap : best;
    return result;
}

}  // namespace

std::size_t MipModel::add_integer(double cost, double upper) {
    const std::size_t index = add_continuous(cost, upper);
    is_integer[index] = true;
    return index;
}

std::size_t MipModel::add_continuous(double cost, double upper) {
    variables.push_back({.cost = cost, .upper = upper});
    is_integer.push_back(false);
    return variables.size() - 1;
}

MipResult solve_mip(const MipModel& model, const MipOptions& options, const Deadline& deadline) {
    if (deadline.passed()) {
        return {};
    }
    return translating_errors([&] {
        OsiClpSolverInterface solver;
        load(model, solver);
        CbcModel search(solver);
        search.setLogLevel(0);
        // The default clock is the whole process's CPU time.
        search.setUseElapsedTime(true);
        search.setMaximumSeconds(std::min(deadline.seconds_left(), 1e9));
        if (std::isfinite(options.cutoff)) {
            search.setCutoff(options.cutoff);
        }
        search.setCutoffIncrement(std::max(least_improvement, options.least_improvement));
        search.setIntegerTolerance(integer_tolerance(model));
        search.setAllowableGap(options.absolute_gap);
        search.setAllowableFractionGap(0);
        search.setMaximumSavedSolutions(static_cast<int>(options.solutions_kept));
        configure_search(search, options);
        if (options.before_search) {
            options.before_search(search);
        }
        // CBC does not look at the clock while it solves an LP.
        dynamic_cast<OsiClpSolverInterface&>(*search.solver())
            .getModelPtr()
            ->setMaximumWallSeconds(std::clamp(deadline.seconds_left(), 0.0, 1e9));
        search.initialSolve();
        if (options.on_relaxation && search.isInitialSolveProvenOptimal()) {
            options.on_relaxation(search.solver()->getObjValue());
        }
        search.branchAndBound();
        if (options.after_search) {
            options.after_search(search);
        }
        MipResult result =
            read_result(search, options, has_safe_coefficients(*solver.getModelPtr()), deadline);
        result.solutions.resize(std::min(result.solutions.size(), options.solutions_kept));
        return result;
    });
}

}  // namespace routebench::lp
