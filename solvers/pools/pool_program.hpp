#pragma once

#include <functional>
#include <optional>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/core/lp/linear_program.hpp"
#include "solvers/pools/route_pool.hpp"

namespace routebench {

/// A PoolProgram has used up its pivots.
class PivotLimitReached : public std::runtime_error {
public:
    PivotLimitReached() : std::runtime_error("the limit on pivots was reached") {}
};

/// The LP of set partitioning over a pool that is too large for CLP, which holds only some *members*:
///
///     min  sum c_r x_r
///          sum a_sr x_r = 1     for each service s
///          the fleet's rows, and cuts, whose terms are routes of the pool in ascending order
///
/// As in the BranchingMaster, one artificial column meets every row exactly, so the LP is always feasible,
/// and its duals show which routes an infeasible set of members lacks. The cuts must have one side.
class PoolProgram {
public:
    /// `services` must outlive this object.
    PoolProgram(const Services& services, RoutePool pool, Cost artificial_price);

    [[nodiscard]] const Services& services() const { return services_; }
    [[nodiscard]] const RoutePool& pool() const { return pool_; }
    [[nodiscard]] const std::vector<lp::Row>& cuts() const { return cuts_; }
    [[nodiscard]] const std::vector<std::size_t>& members() const { return members_; }
    [[nodiscard]] bool is_member(std::size_t route) const { return is_member_[route]; }
    [[nodiscard]] std::size_t row_count() const { return program_.row_count(); }

    /// Those that are members already are passed over.
    void add_members(std::span<const std::size_t> routes);
    void remove_non_basic_members();
    /// Holds the members that a branch forbids at 0, and frees all others.
    void bar_members_if(const std::function<bool(std::size_t route)>& forbidden);
    void add_cuts(std::vector<lp::Row> cuts);
    void remove_slack_cuts();
    /// Drops the other routes from the pool, and numbers the rest anew.
    void keep_only(const std::vector<bool>& kept);

    /// A limit on the work from now on that, unlike a deadline, is the same on every machine.
    void limit_pivots(std::size_t pivots) { pivots_left_ = pivots; }
    /// Over the members alone. Throws DeadlineReached and PivotLimitReached.
    void solve(const Deadline& deadline);

    /// Guesses the value with more members barred, by a few pivots. It must be solved again before its
    /// results are used.
    [[nodiscard]] Cost estimate(const std::function<bool(std::size_t route)>& forbidden);

    // The last solve's results, until the next change.
    [[nodiscard]] Cost value() const { return program_.objective(); }
    [[nodiscard]] std::vector<double> duals() const {
        return {program_.duals().begin(), program_.duals().end()};
    }
    [[nodiscard]] std::vector<std::size_t> basic_members() const;
    /// The routes with a positive value.
    [[nodiscard]] lp::Terms support() const;
    /// The solution, if it consists of whole routes.
    [[nodiscard]] std::optional<Solution> whole_solution() const;

    /// One pass over the pool: every route's reduced cost under `duals`.
    void price(std::span<const double> duals, std::vector<Cost>& reduced_costs) const;
    /// The Lagrangian bound of the last solve's duals, given the reduced costs of the routes that count.
    /// `least_per_visit` is the least reduced cost for each visit, or 0. It holds because a partition has as
    /// many visits as there are services.
    [[nodiscard]] Cost bound_with(Cost least_per_visit) const {
        return value() + least_per_visit * static_cast<double>(services_.service_count);
    }

    /// The model's rows without their terms, and a route as a variable in them.
    [[nodiscard]] std::vector<lp::Row> bare_rows() const;
    [[nodiscard]] lp::Variable variable_of(std::size_t route) const;

private:
    void remove_members_if(const std::function<bool(std::size_t position)>& unwanted);
    [[nodiscard]] std::size_t first_cut_row() const { return services_.service_count + fleet_.size(); }

    const Services& services_;
    RoutePool pool_;
    std::vector<std::shared_ptr<const FleetRow>> fleet_;
    std::vector<lp::Row> cuts_;
    /// In the LP's order, after the artificial column.
    std::vector<std::size_t> members_;
    std::vector<bool> is_member_;
    lp::LinearProgram program_;
    std::size_t pivots_left_ = no_index;
};

}  // namespace routebench
