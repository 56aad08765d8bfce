#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"

namespace routebench {

/// The master of branch-and-price, for any problem:
///
///     min  sum c_r lambda_r + M y
///          sum a_rs lambda_r + y     >= 1 (or = 1)       for each service s     dual pi_s
///          sum g_k(r) lambda_r + b_k y  >=, <= or = b_k  for each RouteRow k    dual mu_k >= 0, <= 0 or free
///
/// A route's reduced cost is c_r - sum a_rs pi_s - sum g_k(r) mu_k. The route rows are the fleet's limits,
/// cuts and branches.
///
/// No set of real routes is sure to meet them, so the *artificial* column y stands for a whole solution: it
/// meets every row exactly, at a price M above the cutoff. The LP's value is the lesser of M and the true
/// value, so a solution that uses y closes its node.
class BranchingMaster : public virtual RestrictedMaster {
public:
    /// Starts with the artificial column alone.
    BranchingMaster(const Instance& instance, Coverage coverage, Cost artificial_price);

    void add_rows(const std::vector<SharedRow>& rows);
    /// `unwanted` gets each route row, and its left side in the last solution.
    void remove_rows_if(const std::function<bool(const SharedRow&, double activity)>& unwanted);
    /// Holds the routes that a branch forbids at 0, and frees all others.
    void bar_columns_if(const std::function<bool(const Column&)>& forbidden);

    /// Guesses the value with one more row, or with more routes barred, by a few pivots and without pricing.
    /// Either may be empty. The master must be solved again before its results are used.
    [[nodiscard]] Cost estimate(const SharedRow& row, const std::function<bool(const Column&)>& forbidden);

    [[nodiscard]] std::vector<SharedRow> route_rows() const;

protected:
    /// Without any column.
    explicit BranchingMaster(const Instance& instance)
        : RestrictedMaster(instance, Coverage::at_least_once) {}

    void add_side_terms(const Column& column, Kind kind, lp::Terms& terms) const override;
    void add_side_duals(Duals& duals) const override;
    void forget_side_rows(const std::vector<std::size_t>& sides) override;

private:
    [[nodiscard]] lp::Row over_columns(const RouteRow& row) const;

    /// By side row. Null stands for a row of another kind.
    std::vector<SharedRow> rows_;
};

}  // namespace routebench
