#include "solvers/core/lp/linear_program.hpp"

#include <climits>
#include <cmath>
#include <numeric>

#include <ClpFactorization.hpp>

#include "solvers/context.hpp"
#include "solvers/core/lp/coin_conversion.hpp"

namespace routebench::lp {
namespace {

constexpr int pivots_for_an_estimate = 60;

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

LinearProgram::LinearProgram() : simplex_(std::make_unique<ClpSimplex>()) {
    simplex_->setLogLevel(0);
    // Our coefficients are small whole numbers. Unscaled, "optimal" never means "only when scaled".
    simplex_->scaling(0);
    // Keeps the factorisation's work arrays from one solve to the next.
    simplex_->factorization()->setPersistenceFlag(2);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add_rows(std::span<const Row> rows) {
    if (!rows.empty()) {
        append_rows(*simplex_, rows);
        needs_dual_ = true;
    }
}

void LinearProgram::add_variables(std::span<const Variable> variables) {
    if (!variables.empty()) {
        append_variables(*simplex_, variables);
    }
}

void LinearProgram::remove_rows(std::span<const std::size_t> rows) {
    simplex_->deleteRows(static_cast<int>(rows.size()), as_ints(rows).data());
}

void LinearProgram::remove_variables(std::span<const std::size_t> variables) {
    simplex_->deleteColumns(static_cast<int>(variables.size()), as_ints(variables).data());
}

void LinearProgram::set_cost(std::size_t variable, double cost) {
    simplex_->setObjectiveCoefficient(static_cast<int>(variable), cost);
}

void LinearProgram::set_bounds(std::size_t variable, double lower, double upper) {
    const auto index = static_cast<int>(variable);
    if (simplex_->columnLower()[index] != coin_bound(lower) ||
        simplex_->columnUpper()[index] != coin_bound(upper)) {
        simplex_->setColumnBounds(index, coin_bound(lower), coin_bound(upper));
        needs_dual_ = true;
    }
}

double LinearProgram::estimate(std::span<const std::size_t> barred, std::span<const Row> rows) {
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
        throw std::runtime_error(stop);
    }
    throw NumericalLimit(stop + ", which proves nothing: the LP is too ill-conditioned");
}

std::size_t LinearProgram::row_count() const {
    return static_cast<std::size_t>(simplex_->numberRows());
}

std::size_t LinearProgram::variable_count() const {
    return static_cast<std::size_t>(simplex_->numberColumns());
}

double LinearProgram::objective() const {
    return simplex_->objectiveValue();
}

std::size_t LinearProgram::pivots() const {
    return static_cast<std::size_t>(simplex_->numberIterations());
}

std::span<const double> LinearProgram::values() const {
    return {simplex_->primalColumnSolution(), variable_count()};
}

std::span<const double> LinearProgram::reduced_costs() const {
    return {simplex_->dualColumnSolution(), variable_count()};
}

std::span<const double> LinearProgram::duals() const {
    return {simplex_->dualRowSolution(), row_count()};
}

std::span<const double> LinearProgram::activities() const {
    return {simplex_->primalRowSolution(), row_count()};
}

bool LinearProgram::is_basic(std::size_t variable) const {
    return simplex_->getColumnStatus(static_cast<int>(variable)) == ClpSimplex::basic;
}

}  // namespace routebench::lp
