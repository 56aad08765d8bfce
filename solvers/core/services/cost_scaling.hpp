#pragma once

#include "solvers/solver.hpp"

namespace routebench {

/// A solver whose tolerances are absolute, as an LP solver's are. If an instance's costs are very large or
/// very small, the method gets them multiplied by a power of two, which is exact, and its reports are scaled
/// back.
class ScaledCostSolver : public Solver {
public:
    using Solver::Solver;

private:
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const final;

    /// As Solver::run. The dearest route for one service alone costs between 1 and 2^20, or nothing.
    [[nodiscard]] virtual Status run_scaled(const Instance& instance, const Parameters& parameters,
                                            const Context& context) const = 0;
};

}  // namespace routebench
