#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"

namespace routebench {

/// The master for bounds on the CARP (Letchford and Oukil 2009, section 2.4):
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
class CoveringMaster : public virtual RestrictedMaster {
public:
    /// Starts with the cheapest route for each service alone. Those are never removed.
    explicit CoveringMaster(const Instance& instance);

    /// Adds rows over edges, which count deadheading.
    void add_cuts(const std::vector<lp::Row>& cuts);
    void remove_slack_cuts();
    /// z in the last solution: how often each edge is deadheaded.
    [[nodiscard]] std::vector<double> deadheading() const;

protected:
    struct WithoutColumns {};
    CoveringMaster(const Instance& instance, WithoutColumns /*tag*/)
        : RestrictedMaster(instance, Coverage::at_least_once) {}

    void add_side_terms(const Column& column, Kind kind, lp::Terms& terms) const override;
    void add_side_duals(Duals& duals) const override;
    void forget_side_rows(const std::vector<std::size_t>& sides) override;
    [[nodiscard]] bool counts_deadheading() const override { return !cuts_at_edge_.empty(); }

private:
    void index_cuts();

    /// By side row. Nothing stands for a row of another kind.
    std::vector<std::optional<lp::Row>> cuts_;
    /// For each edge, its coefficients in the LP's cut rows. Empty until the first cut.
    std::vector<lp::Terms> cuts_at_edge_;
};

}  // namespace routebench
