#include "solvers/methods/letchford-oukil-2009/one_index.hpp"

#include "solvers/certificates/lp_certifier.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/cuts/deadheading/one_index_program.hpp"
#include "solvers/methods/letchford-oukil-2009/master_loop.hpp"

namespace routebench {
namespace {

SolverInfo describe_one_index() {
    SolverInfo info{
        .name = "one-index",
        .summary =
            "LP bound from capacity and R-odd cuts on deadheading: LB_A, or LB_BB with heuristic separation",
        .source = "Letchford and Oukil 2009, section 2.3",
        .parameters = {separation_parameter(Separation::exact)},
        .effort = 5,
        .handles = {Feature::roads},
        // The paper defines this LP and quotes its values from others, so nothing is to be switched back.
        .presets = paper_and_tuned({})};
    declare_separation_statistics(info);
    return info;
}

class OneIndexSolver final : public ScaledCostSolver, public CertifyingSolver {
public:
    OneIndexSolver() : ScaledCostSolver(describe_one_index()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& instance, const Parameters& parameters,
                                    const Context& context) const override {
        DeadheadSeparator separator(instance, separation_from(parameters), context);
        LpCertifier(instance, context)
            .run({.relaxation = certificate::Relaxation::one_index, .separator = &separator}, [&] {
                context.progress.root_bound(solve_one_index_program(instance, separator, context).bound);
            });
        return Status::bound;
    }
};

}  // namespace

std::unique_ptr<const Solver> make_one_index_solver() {
    return std::make_unique<OneIndexSolver>();
}

}  // namespace routebench
