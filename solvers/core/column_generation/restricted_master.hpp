#pragma once

#include <functional>
#include <vector>

#include "problems/model/instance.hpp"
#include "solvers/core/column_generation/column.hpp"
#include "solvers/core/lp/linear_program.hpp"

namespace routebench {

/// A route of a fractional solution, and its lambda.
struct RouteValue {
    const Column* column = nullptr;
    double value = 0;
};

/// What every master has, and all that the pricing loop needs: columns, and a row for each service.
///
///     min  sum c_r lambda_r
///          sum a_rs lambda_r >= 1 (or = 1)     for each service s     dual pi_s
///
/// CoveringMaster and BranchingMaster add their own *side rows* below these, and their own columns that keep
/// the LP feasible. The first column for each service serves it alone, and carries the cap on its dual.
///
/// `columns_` is primary, and in the LP's order. Routes are unbounded above: one held at 1 would keep a
/// negative reduced cost and be priced again.
class RestrictedMaster {
public:
    enum class Coverage { at_least_once, exactly_once };

    virtual ~RestrictedMaster() = default;

    /// See lp::LinearProgram.
    void use_dense_simplex() { program_.use_dense_simplex(); }
    /// Adds the columns that differ from each other, and returns how many.
    std::size_t add_columns(std::vector<Column> columns);
    void remove_columns_if(const std::function<bool(const Column&)>& unwanted);
    /// Removes non-basic columns, highest reduced cost first, until at most `kept` removable ones remain.
    void clean_up(std::size_t kept);

    /// Keeps each service's dual at or below its cap, by lowering the cost of its first column to that. While
    /// the solution uses such a column, its value is not that of any mix of routes. Infinite caps lift this.
    void cap_duals(const std::vector<double>& caps);

    /// Keeps each service's dual at or above its floor, by a column that serves it minus once. That also
    /// counts as a cap. No floors lift this. If they are too high for the routes, solve() throws
    /// lp::Unbounded.
    void floor_duals(const std::vector<double>& floors);
    /// Throws DeadlineReached and NumericalLimit.
    void solve(const Deadline& deadline);

    [[nodiscard]] const Instance& instance() const { return *instance_; }
    [[nodiscard]] std::size_t row_count() const { return program_.row_count(); }
    /// Without the permanent ones.
    [[nodiscard]] std::size_t column_count() const;

    // The last solve's results, until the next change.
    [[nodiscard]] Cost value() const { return program_.objective(); }
    [[nodiscard]] std::size_t pivots() const { return program_.pivots(); }
    [[nodiscard]] Duals duals() const;
    /// The routes with a positive value.
    [[nodiscard]] std::vector<const Column*> support() const;
    /// The same, with their values.
    [[nodiscard]] std::vector<RouteValue> route_values() const;
    /// Whether the solution uses a column whose cost a cap has lowered.
    [[nodiscard]] bool leans_on_caps() const;

protected:
    enum class Kind { route, barred, permanent, cap, artificial, floor };

    RestrictedMaster(const Instance& instance, Coverage coverage);

    void append(std::vector<Column> columns, Kind kind);
    /// Holds a route at 0, or frees it.
    void set_barred(std::size_t column, bool barred);
    /// The numbers are those of side rows, in ascending order.
    void remove_side_rows(const std::vector<std::size_t>& sides);

    [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
    [[nodiscard]] Kind kind_of(std::size_t column) const { return kinds_[column]; }
    [[nodiscard]] bool is_removable(std::size_t column) const { return kinds_[column] <= Kind::barred; }
    [[nodiscard]] std::size_t side_row_count() const { return row_count() - instance_->service_count(); }
    /// A side row's place in the LP.
    [[nodiscard]] std::size_t row_of(std::size_t side) const { return instance_->service_count() + side; }
    [[nodiscard]] lp::LinearProgram& program() { return program_; }
    [[nodiscard]] const lp::LinearProgram& program() const { return program_; }

    template <typename Item>
    static void erase_at(std::vector<Item>& items, const std::vector<std::size_t>& sorted_indices) {
        auto next = sorted_indices.begin();
        std::size_t kept = 0;
        for (std::size_t index = 0; index < items.size(); ++index) {
            if (next != sorted_indices.end() && *next == index) {
                ++next;
            } else if (kept++ != index) {
                items[kept - 1] = std::move(items[index]);
            }
        }
        items.resize(kept);
    }

private:
    /// Appends a new column's coefficients in the side rows.
    virtual void add_side_terms(const Column& column, Kind kind, lp::Terms& terms) const = 0;
    /// Fills in what the side rows contribute to the duals.
    virtual void add_side_duals(Duals& duals) const = 0;
    /// These side rows have left the LP.
    virtual void forget_side_rows(const std::vector<std::size_t>& sides) = 0;
    /// Whether columns that differ only in their deadheading can differ in the LP.
    [[nodiscard]] virtual bool counts_deadheading() const { return false; }

    void remove_columns(const std::vector<std::size_t>& sorted_indices);

    const Instance* instance_;
    lp::LinearProgram program_;
    std::vector<Column> columns_;
    std::vector<Kind> kinds_;
    std::vector<bool> capped_;
};

}  // namespace routebench
