#pragma once

#include <functional>
#include <vector>

#include "problems/model/instance.hpp"
#include "solvers/core/column_generation/column.hpp"
#include "solvers/core/lp/linear_program.hpp"

namespace routebench {

/// A route of a fractional solution.
struct Share {
    const Column* column = nullptr;
    double value = 0;
};

/// The restricted master of Letchford and Oukil 2009, section 2.4:
///
///     min  sum c_r lambda_r
///          sum a_re lambda_r >= 1     for each service e         dual pi_e >= 0
///          sum_{e in C} z_e  >= b_C   for each deadheading cut   dual mu_C >= 0
///
/// where z_e = sum a'_re lambda_r counts deadheading. A route's reduced cost is its cost, less pi_e for each
/// service and the mu_C of the cuts that hold e for each time that it deadheads e.
///
/// With the first cut come *detour* columns, which deadhead one edge and serve nothing. They change no bound,
/// since a route may drive an edge back and forth at will, but they state in the dual that no edge's cuts are
/// worth more than its cost. So deadheading costs stay non-negative in pricing, and the LP stays feasible.
///
/// A branch-and-price method adds *route rows*, and may ask for equations in place of the covering rows. No
/// real route then keeps the LP feasible, so an *artificial* column stands for a whole solution: it meets
/// every row exactly, at a price above the cutoff. The LP's value is the lesser of that price and the true
/// value, so a solution that uses it closes its node.
///
/// `columns_` and `side_rows_` are primary, and in the LP's order. Routes are unbounded above: one held at 1
/// would keep a negative reduced cost and be priced again.
class Master {
public:
    /// Starts with the cheapest route for each service alone. Those are never removed.
    explicit Master(const Instance& instance);

    enum class Coverage { at_least_once, exactly_once };
    /// For any problem. Starts with the artificial column alone.
    Master(const Instance& instance, Coverage coverage, Cost artificial_price);

    /// Adds the columns that differ from each other, and returns how many.
    std::size_t add_columns(std::vector<Column> columns);
    /// Adds rows over edges, which count deadheading.
    void add_cuts(const std::vector<lp::Row>& cuts);
    /// Needs the artificial column.
    void add_rows(const std::vector<SharedRow>& rows);
    /// `unwanted` gets each route row, and its left side in the last solution.
    void remove_rows_if(const std::function<bool(const SharedRow&, double activity)>& unwanted);
    /// Holds the routes that a branch forbids at 0, and frees all others.
    void bar_columns_if(const std::function<bool(const Column&)>& forbidden);
    void remove_columns_if(const std::function<bool(const Column&)>& unwanted);
    /// Removes non-basic columns, highest reduced cost first, until at most `kept` removable ones remain.
    void clean_up(std::size_t kept);
    void remove_slack_cuts();

    /// Keeps each service's dual at or below its cap, by selling a column for it alone for that much.
    /// While a route is sold below its cost, the master's value is not that of any mix of routes. Infinite
    /// caps lift this.
    void cap_duals(const std::vector<double>& caps);

    /// Throws DeadlineReached.
    void solve(const Deadline& deadline);

    /// Guesses the value with one more row, or with more routes barred, by a few pivots and without pricing.
    /// Either may be empty. The master must be solved again before its results are used.
    [[nodiscard]] Cost estimate(const SharedRow& row, const std::function<bool(const Column&)>& forbidden);

    [[nodiscard]] const Instance& instance() const { return *instance_; }
    [[nodiscard]] std::size_t row_count() const { return program_.row_count(); }
    [[nodiscard]] std::vector<SharedRow> route_rows() const;
    /// Without the permanent ones.
    [[nodiscard]] std::size_t column_count() const;

    // The last solve's results, until the next change.
    [[nodiscard]] Cost value() const { return program_.objective(); }
    [[nodiscard]] std::size_t pivots() const { return program_.pivots(); }
    [[nodiscard]] Duals duals() const;
    /// The routes with a positive value.
    [[nodiscard]] std::vector<const Column*> support() const;
    /// The same, with their values.
    [[nodiscard]] std::vector<Share> shares() const;
    /// Whether the solution uses a route that a cap sells below its cost.
    [[nodiscard]] bool leans_on_caps() const;
    /// z: how often each edge is deadheaded.
    [[nodiscard]] std::vector<double> deadheading() const;

private:
    enum class Kind { route, barred, permanent, cap, artificial };
    /// A cut on deadheading, or else a route row.
    struct SideRow {
        lp::Row cut{};
        SharedRow route_row{};
    };

    void append(std::vector<Column> columns, Kind kind);
    [[nodiscard]] lp::Row written(const RouteRow& row) const;
    void remove_side_rows(const std::vector<std::size_t>& sorted_indices);
    [[nodiscard]] bool is_removable(std::size_t column) const { return kinds_[column] <= Kind::barred; }
    void remove_columns(const std::vector<std::size_t>& sorted_indices);
    void index_cuts();

    const Instance* instance_;
    lp::LinearProgram program_;
    std::vector<Column> columns_;
    std::vector<Kind> kinds_;
    std::vector<bool> capped_;
    std::vector<SideRow> side_rows_;
    /// For each edge, its coefficients in the LP's cut rows. Empty until the first cut.
    std::vector<lp::Terms> cuts_at_edge_;
};

}  // namespace routebench
