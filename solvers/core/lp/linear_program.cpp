#include "solvers/core/lp/linear_program.hpp"

#include <climits>
#include <cmath>
#include <numeric>

#include <ClpFactorization.hpp>

#include "solvers/context.hpp"
#include "solvers/core/lp/coin_conversion.hpp"
#include "solvers/core/lp/dense_simplex.hpp"

namespace routebench::lp {
namespace {

constexpr int pivots_for_an_estimate = 60;
constexpr std::size_t dense_pivots_for_an_estimate = 100;

std::unique_ptr<ClpSimplex> empty_simplex() {
    auto simplex = std::make_unique<ClpSimplex>();
    simplex->setLogLevel(0);
    // Our coefficients are small whole numbers. Unscaled, "optimal" never means "only when scaled".
    simplex->scaling(0);
    // Keeps the factorisation's work arrays from one solve to the next.
    simplex->factorization()->setPersistenceFlag(2);
    return simplex;
}

double from_coin(double bound) {
    return std::abs(bound) >= COIN_DBL_MAX ? std::copysign(infinity, bound) : bound;
}

std::vector<int> as_ints(std::span<const std::size_t> indices) {
    return {indices.begin(), indices.end()};
}

/// Any secondary status but that of an LP without coefficients takes "optimal" back.
bool is_clean_optimum(const ClpSimplex& simplex) {
    constexpr int solved_as_empty = 6;
    return simplex.isProvenOptimal() &&
           (simplex.secondaryStatus() == 0 || simplex.secondaryStatus() == solved_as_empty);
}

/// Anything but a clean optimum is confirmed from a fresh basis. Infeasibility needs the dual method's word,
/// since the primal one weighs it against the costs, and large costs can outweigh it.
void solve_and_confirm(ClpSimplex& simplex, bool by_dual, const Deadline& deadline) {
    by_dual ? simplex.dual() : simplex.primal();
    if (is_clean_optimum(simplex)) {
        return;
    }
    const bool refuted = by_dual && simplex.isProvenPrimalInfeasible();
    deadline.check();
    simplex.allSlackBasis(true);
    simplex.primal();
    if (is_clean_optimum(simplex) || (refuted && simplex.isProvenPrimalInfeasible())) {
        return;
    }
    deadline.check();
    simplex.allSlackBasis(true);
    simplex.dual();
}

}  // namespace

LinearProgram::LinearProgram() : simplex_(empty_simplex()) {}

LinearProgram::~LinearProgram() = default;

void LinearProgram::use_dense_simplex() {
    if (dense_) {
        return;
    }
    std::vector<Row> rows;
    rows.reserve(row_count());
    for (int row = 0; row < simplex_->numberRows(); ++row) {
        rows.push_back(
            {.lower = from_coin(simplex_->rowLower()[row]), .upper = from_coin(simplex_->rowUpper()[row])});
    }
    std::vector<Variable> variables;
    for (int index = 0; index < simplex_->numberColumns(); ++index) {
        Variable& own = variables.emplace_back(Variable{simplex_->objective()[index],
                                                        from_coin(simplex_->columnLower()[index]),
                                                        from_coin(simplex_->columnUpper()[index])});
        const CoinShallowPackedVector terms = simplex_->matrix()->getVector(index);
        for (int term = 0; term < terms.getNumElements(); ++term) {
            own.terms.push_back(
                {static_cast<std::size_t>(terms.getIndices()[term]), terms.getElements()[term]});
        }
    }
    simplex_ = empty_simplex();
    dense_ = std::make_unique<DenseSimplex>();
    add_rows(rows);
    add_variables(variables);
}

void LinearProgram::return_to_clp() {
    const std::unique_ptr<DenseSimplex> dense = std::move(dense_);
    trial_.reset();
    add_rows(dense->bare_rows());
    add_variables(dense->variables());
}

void LinearProgram::add_rows(std::span<const Row> rows) {
    if (dense_ && !dense_->can_take(rows)) {
        return_to_clp();
    }
    if (rows.empty()) {
        return;
    }
    if (dense_) {
        dense_->add_rows(rows);
    } else {
        append_rows(*simplex_, rows);
        needs_dual_ = true;
    }
}

void LinearProgram::add_variables(std::span<const Variable> variables) {
    if (dense_ && !DenseSimplex::can_take(variables)) {
        return_to_clp();
    }
    if (dense_) {
        dense_->add_variables(variables);
    } else if (!variables.empty()) {
        append_variables(*simplex_, variables);
    }
}

void LinearProgram::remove_rows(std::span<const std::size_t> rows) {
    dense_ ? dense_->remove_rows(rows)
           : simplex_->deleteRows(static_cast<int>(rows.size()), as_ints(rows).data());
}

void LinearProgram::remove_variables(std::span<const std::size_t> variables) {
    dense_ ? dense_->remove_variables(variables)
           : simplex_->deleteColumns(static_cast<int>(variables.size()), as_ints(variables).data());
}

void LinearProgram::set_cost(std::size_t variable, double cost) {
    dense_ ? dense_->set_cost(variable, cost)
           : simplex_->setObjectiveCoefficient(static_cast<int>(variable), cost);
}

void LinearProgram::set_bounds(std::size_t variable, double lower, double upper) {
    if (dense_ && DenseSimplex::can_take(std::array{Variable{0, lower, upper}})) {
        dense_->set_fixed(variable, upper == 0);
        return;
    }
    if (dense_) {
        return_to_clp();
    }
    const auto index = static_cast<int>(variable);
    if (simplex_->columnLower()[index] != coin_bound(lower) ||
        simplex_->columnUpper()[index] != coin_bound(upper)) {
        simplex_->setColumnBounds(index, coin_bound(lower), coin_bound(upper));
        needs_dual_ = true;
    }
}

double LinearProgram::estimate(std::span<const std::size_t> barred, std::span<const Row> rows) {
    if (dense_ && !dense_->can_take(rows)) {
        // CLP has no basis to start from, and any value will do for a guess.
        return objective();
    }
    if (dense_) {
        trial_ = trial_ ? std::move(trial_) : std::make_unique<DenseSimplex>();
        *trial_ = *dense_;
        trial_->add_rows(rows);
        for (const std::size_t variable : barred) {
            trial_->set_fixed(variable, true);
        }
        return trial_->estimate(dense_pivots_for_an_estimate);
    }
    const std::vector<unsigned char> basis(simplex_->statusArray(),
                                           simplex_->statusArray() + variable_count() + row_count());
    const std::vector<double> uppers(simplex_->columnUpper(), simplex_->columnUpper() + variable_count());
    std::vector<std::size_t> added(rows.size());
    std::iota(added.begin(), added.end(), row_count());
    add_rows(rows);
    for (const int variable : as_ints(barred)) {
        simplex_->setColumnUpper(variable, 0);
    }
    simplex_->setMaximumIterations(pivots_for_an_estimate);
    translating_errors([&] { simplex_->dual(); });
    simplex_->setMaximumIterations(INT_MAX);
    const double value = simplex_->isProvenPrimalInfeasible() ? infinity : simplex_->objectiveValue();
    for (const std::size_t variable : barred) {
        simplex_->setColumnUpper(static_cast<int>(variable), uppers[variable]);
    }
    if (!added.empty()) {
        remove_rows(added);
    }
    simplex_->copyinStatus(basis.data());
    needs_dual_ = true;
    return value;
}

bool LinearProgram::solve(const Deadline& deadline) {
    deadline.check();
    if (dense_ && dense_->solve(deadline)) {
        return true;
    }
    if (dense_ && dense_->has_found_a_ray()) {
        throw Unbounded();
    }
    if (dense_) {
        return_to_clp();
    }
    // CLP makes its limit a deadline when it is set, so it is set before each solve.
    const double seconds = deadline.seconds_left();
    simplex_->setMaximumWallSeconds(std::isfinite(seconds) ? std::max(seconds, 0.0) : -1);
    translating_errors([&] { solve_and_confirm(*simplex_, needs_dual_, deadline); });
    needs_dual_ = false;
    if (is_clean_optimum(*simplex_)) {
        return true;
    }
    deadline.check();
    if (simplex_->isIterationLimitReached()) {
        throw DeadlineReached();
    }
    if (simplex_->isProvenPrimalInfeasible() && has_safe_coefficients(*simplex_)) {
        return false;
    }
    const std::string stop = "CLP stopped with status " + std::to_string(simplex_->status()) + "." +
                             std::to_string(simplex_->secondaryStatus());
    if (simplex_->isProvenDualInfeasible()) {
        throw Unbounded();
    }
    throw NumericalLimit(stop + ", which proves nothing: the LP is too ill-conditioned");
}

std::size_t LinearProgram::row_count() const {
    return dense_ ? dense_->results().duals.size() : static_cast<std::size_t>(simplex_->numberRows());
}

std::size_t LinearProgram::variable_count() const {
    return dense_ ? dense_->results().values.size() : static_cast<std::size_t>(simplex_->numberColumns());
}

double LinearProgram::objective() const {
    return dense_ ? dense_->results().objective : simplex_->objectiveValue();
}

std::size_t LinearProgram::pivots() const {
    return dense_ ? dense_->results().pivots : static_cast<std::size_t>(simplex_->numberIterations());
}

std::span<const double> LinearProgram::values() const {
    return {dense_ ? dense_->results().values.data() : simplex_->primalColumnSolution(), variable_count()};
}

std::span<const double> LinearProgram::reduced_costs() const {
    return {dense_ ? dense_->results().reduced_costs.data() : simplex_->dualColumnSolution(),
            variable_count()};
}

std::span<const double> LinearProgram::duals() const {
    return {dense_ ? dense_->results().duals.data() : simplex_->dualRowSolution(), row_count()};
}

std::span<const double> LinearProgram::activities() const {
    return {dense_ ? dense_->results().activities.data() : simplex_->primalRowSolution(), row_count()};
}

bool LinearProgram::is_basic(std::size_t variable) const {
    return dense_ ? dense_->is_basic(variable)
                  : simplex_->getColumnStatus(static_cast<int>(variable)) == ClpSimplex::basic;
}

}  // namespace routebench::lp
