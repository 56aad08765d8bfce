#pragma once

#include <array>
#include <optional>

#include "solvers/core/lp/basis_inverse.hpp"
#include "solvers/deadline.hpp"

namespace routebench::lp {

/// The primal and dual simplex methods with steepest edge (Forrest and Goldfarb 1992) and Harris's ratio
/// test, for a master with a few hundred dense rows. It keeps the basis inverse written out, so a solve after
/// new rows or columns needs no factorisation, which is where a sparse code spends its time on such an LP.
///
/// It takes rows with one side or two equal ones, variables from 0 to 0 or to infinity, and small whole
/// coefficients. It checks each optimum against the LP's own data, and otherwise gives up: it never says that
/// an LP is infeasible. LinearProgram then turns to CLP.
class DenseSimplex {
public:
    struct Results {
        double objective = 0;
        std::size_t pivots = 0;
        std::vector<double> values{};
        std::vector<double> reduced_costs{};
        std::vector<double> duals{};
        std::vector<double> activities{};
    };

    [[nodiscard]] bool can_take(std::span<const Row> rows) const;
    [[nodiscard]] static bool can_take(std::span<const Variable> variables);

    // As in LinearProgram.
    void add_rows(std::span<const Row> rows);
    void add_variables(std::span<const Variable> variables);
    void remove_rows(std::span<const std::size_t> rows);
    void remove_variables(std::span<const std::size_t> variables);
    void set_cost(std::size_t variable, double cost) { costs_[variable] = cost; }
    /// Holds it at 0, or frees it.
    void set_fixed(std::size_t variable, bool fixed) { structurals().states[variable].fixed = fixed; }

    /// Returns whether it has reached an optimum. Throws DeadlineReached.
    [[nodiscard]] bool solve(const Deadline& deadline);
    /// Whether the last solve has failed because the objective falls without end.
    [[nodiscard]] bool has_found_a_ray() const { return has_found_a_ray_; }
    /// The objective after at most so many pivots of the dual method, or infinity if the LP looks infeasible.
    [[nodiscard]] double estimate(std::size_t most_pivots);

    /// Of the last solve. They grow and shrink with the LP.
    [[nodiscard]] const Results& results() const { return results_; }
    [[nodiscard]] bool is_basic(std::size_t variable) const { return groups_[0].states[variable].is_basic(); }

    /// The LP: its rows without terms, and its variables.
    [[nodiscard]] std::vector<Row> bare_rows() const;
    [[nodiscard]] std::vector<Variable> variables() const;

private:
    using MatrixRow = std::vector<std::int16_t, dense::LineAllocator<std::int16_t>>;

    struct State {
        /// In the basis.
        std::uint32_t position = UINT32_MAX;
        bool fixed = false;

        [[nodiscard]] bool is_basic() const { return position != UINT32_MAX; }
        [[nodiscard]] bool may_enter() const { return !is_basic() && !fixed; }
    };
    /// The LP's variables, or the rows' slacks. Outside the basis each is 0.
    struct Group {
        std::vector<State> states{};
        dense::Vector reduced_costs{};
        /// The squared length of each one's edge, or 0 if that is not known.
        dense::Vector weights{};
        /// Their entries in the pivot's row, and their edges' products with that of the entering variable.
        dense::Vector in_row{};
        dense::Vector products{};
    };
    struct Member {
        bool is_slack = false;
        std::size_t index = 0;
    };
    enum class Outcome { done, stuck, out_of_pivots, ray };

    [[nodiscard]] Group& structurals() { return groups_[0]; }
    [[nodiscard]] Group& slacks() { return groups_[1]; }
    [[nodiscard]] Group& group_of(Member member) { return groups_[member.is_slack ? 1 : 0]; }
    [[nodiscard]] State& state_of(Member member) { return group_of(member).states[member.index]; }
    [[nodiscard]] std::size_t row_count() const { return sides_.size(); }

    // In dense_simplex.cpp: the LP and its basis.
    /// The inverse times its column, in entering_.
    void load_column(Member member);
    /// The slacks' entries in a pivot's row, and then the variables'.
    void load_row(std::size_t position, bool with_products);
    void times_matrix(const dense::Vector& first, dense::Vector& first_result, bool with_products);
    /// After load_column(), and with the slacks' entries of the row.
    void exchange(std::size_t position, Member entering);
    void make_slack_basic(std::size_t row, const std::vector<bool>& removed);
    void invert();
    /// Each computes its values anew from the LP's data, and returns the largest error that is left.
    double compute_values();
    double compute_reduced_costs();
    void write_results();

    // In dense_pivoting.cpp: the two methods.
    [[nodiscard]] double infeasibility(std::size_t position);
    [[nodiscard]] std::optional<Member> steepest_edge();
    [[nodiscard]] std::optional<std::size_t> primal_ratio_test();
    /// After load_row(), for a basic variable that must fall to 0 or rise to it.
    [[nodiscard]] std::optional<Member> dual_ratio_test(bool falls);
    /// The pivot with its values and reduced costs. Returns false if its row and column disagree.
    [[nodiscard]] bool step(std::size_t position, Member entering);
    void update_edge_weights(std::size_t position);
    void update_row_weights(std::size_t position, dense::Vector& weights);
    [[nodiscard]] Outcome run_primal(std::size_t most_pivots, const Deadline& deadline);
    [[nodiscard]] Outcome run_dual(std::size_t most_pivots, const Deadline& deadline);
    void forget_weights();

    /// Rows "at least" are negated, so that each slack is added.
    std::vector<MatrixRow> matrix_;
    std::vector<double> signs_;
    std::vector<double> sides_;
    std::vector<double> costs_;
    std::array<Group, 2> groups_;

    /// By position.
    std::vector<Member> basis_;
    dense::Vector values_;
    dense::BasisInverse inverse_;
    std::size_t pivots_since_inversion_ = 0;
    bool has_found_a_ray_ = false;
    Results results_;

    dense::Vector entering_;
    dense::Vector scratch_;
    Terms terms_;
    std::vector<dense::WeightedRow> weighted_rows_;
};

}  // namespace routebench::lp
