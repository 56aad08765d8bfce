#pragma once

#include "solvers/solver.hpp"

namespace routebench {

/// A solver whose tolerances are absolute, as an LP solver's are. The method gets costs that suit them, and
/// its reports are translated back.
///
/// Scaling. Let E be a number that the optimum reaches. If E is very large or very small, all costs are
/// multiplied by a power of two, which is exact. That brings E to about 2^16, or higher if that keeps a step
/// of the costs, such as 1 or 0.01, wide enough for an exact proof.
///
/// Clamping. A cost above about 256 E is lowered to that, since it would drown the others in the LP. That is
/// a relaxation, so bounds and infeasibility hold for the instance, and a solution that is cheaper than the
/// clamp has its true cost. If a bound comes near the clamp, the optimum may have to pay such a cost: the
/// method then starts again, with that bound as E. A vehicle that drives for free can be in time by a clamped
/// length without paying for it. Its solutions are checked, and if the best one is late the method starts
/// again with the true lengths.
///
/// Whole costs that add up to more than 2^44 of their steps are beyond a proof in doubles. Such a run ends as
/// `bound`.
class ScaledCostSolver : public Solver {
public:
    using Solver::Solver;

protected:
    /// A solver that needs no scaling for some instances may override this, and call it for the others.
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const override;

private:
    /// As Solver::run. The optimum is 0, or at least 1 with whole costs and 128 with others. It may be called
    /// several times, and the context's lower_bound() and root_bound() may throw to end a call.
    [[nodiscard]] virtual Status run_scaled(const Instance& instance, const Parameters& parameters,
                                            const Context& context) const = 0;
};

}  // namespace routebench
