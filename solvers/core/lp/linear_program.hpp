#pragma once

#include <memory>
#include <span>
#include <stdexcept>

#include "solvers/core/lp/model.hpp"
#include "solvers/deadline.hpp"

class ClpSimplex;

namespace routebench::lp {

class DenseSimplex;

class Unbounded : public std::runtime_error {
public:
    Unbounded() : std::runtime_error("the LP is unbounded") {}
};

/// A minimisation LP on CLP that grows and shrinks between solves and keeps its basis.
class LinearProgram {
public:
    LinearProgram();
    ~LinearProgram();
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;

    /// From now on DenseSimplex solves it, for as long as that can. CLP then takes over, from a fresh basis.
    void use_dense_simplex();
    [[nodiscard]] bool is_dense() const { return dense_ != nullptr; }

    void add_rows(std::span<const Row> rows);
    void add_variables(std::span<const Variable> variables);
    /// Later rows and variables move up.
    void remove_rows(std::span<const std::size_t> rows);
    void remove_variables(std::span<const std::size_t> variables);
    void set_cost(std::size_t variable, double cost);
    void set_bounds(std::size_t variable, double lower, double upper);

    /// The value after a few pivots of the dual simplex, with some variables held at 0 and with more rows, or
    /// infinity if that looks infeasible. It is an estimate for choosing a branch, and no bound. The LP and
    /// its basis are then as before, but it must be solved again before its results are used.
    [[nodiscard]] double estimate(std::span<const std::size_t> barred, std::span<const Row> rows);

    /// Solves by the dual simplex if rows were added or bounds changed, and by the primal otherwise. Returns
    /// false if the LP is infeasible. Throws DeadlineReached, since an interrupted LP's value means nothing,
    /// and Unbounded if the LP is unbounded. Throws NumericalLimit if CLP reaches no clean optimum
    /// by any method, or finds an LP infeasible that has a coefficient above largest_safe_coefficient.
    [[nodiscard]] bool solve(const Deadline& deadline);

    [[nodiscard]] std::size_t row_count() const;
    [[nodiscard]] std::size_t variable_count() const;

    // The results of the last solve. The spans last until the next change.
    [[nodiscard]] double objective() const;
    [[nodiscard]] std::size_t pivots() const;
    [[nodiscard]] std::span<const double> values() const;
    [[nodiscard]] std::span<const double> reduced_costs() const;
    [[nodiscard]] std::span<const double> duals() const;
    [[nodiscard]] std::span<const double> activities() const;
    [[nodiscard]] bool is_basic(std::size_t variable) const;

private:
    void return_to_clp();

    /// It is empty while dense_ holds the LP.
    std::unique_ptr<ClpSimplex> simplex_;
    std::unique_ptr<DenseSimplex> dense_;
    /// The copy on which estimates are made.
    std::unique_ptr<DenseSimplex> trial_;
    bool needs_dual_ = false;
};

}  // namespace routebench::lp
