#pragma once

#include <vector>

#include "solvers/core/lp/mixed_integer_program.hpp"

namespace routebench::lp {

/// Solves one small MIP again and again under changing objectives, as a pricer does.
///
/// On such a MIP, CBC spends most of its time in strong branching, to learn pseudo-costs (the mean change in
/// the LP's value for each unit by which a branch moves a variable). Here there is no strong branching, and
/// each search starts with the pseudo-costs that the last one ended with. They only choose branches, so no
/// result depends on them.
///
/// At the root, CBC separates its knapsack cover and zero-half cuts. Both come from the model's own rows, and
/// not from the simplex tableau, whose rounding errors could make a cut invalid.
class MipSeries {
public:
    explicit MipSeries(bool zero_half_cuts) : zero_half_cuts_(zero_half_cuts) {}

    /// As solve_mip(). Every model of a series must have the same variables. The search also ends, with
    /// MipStatus::time_limit, at the first node after `seconds`.
    MipResult solve(const MipModel& model, MipOptions options, const Deadline& deadline,
                    double seconds = infinity);

    /// The next search starts cold.
    void forget() { pseudo_costs_.clear(); }

    /// The least LP value of the nodes that were open when the last search ended. It is a statistic, which
    /// says how far a search got: use MipResult::bound for a proof.
    [[nodiscard]] double open_bound() const { return open_bound_; }

private:
    /// 0 where no branch has gone that way.
    struct PseudoCosts {
        double down = 0;
        double up = 0;
    };

    void prepare(CbcModel& search) const;
    void remember(const CbcModel& search);

    bool zero_half_cuts_;
    /// By variable.
    std::vector<PseudoCosts> pseudo_costs_;
    double open_bound_ = -infinity;
};

}  // namespace routebench::lp
