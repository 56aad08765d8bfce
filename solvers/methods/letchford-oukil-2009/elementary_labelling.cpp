#include "solvers/methods/letchford-oukil-2009/elementary_labelling.hpp"

#include "solvers/certificates/lp_certifier.hpp"
#include "solvers/core/column_generation/path_scanning.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/methods/letchford-oukil-2009/master_loop.hpp"
#include "solvers/pricing/labelling/elementary_routes.hpp"
#include "solvers/pricing/walks/non_elementary_bound.hpp"

namespace routebench {
namespace {

SolverInfo describe() {
    SolverInfo info =
        with_master_loop({.name = "e-l",
                          .summary = "LP bound over elementary routes, priced by labelling",
                          .source = "ours; the bound is LB_E of Letchford and Oukil 2009, section 4",
                          .effort = 30},
                         labelling_loop);
    info.parameters.push_back(count_parameter("neighbours", ElementaryRoutes::default_neighbours, 1, 10000,
                                              "Size of each ng-neighbourhood before it is grown"));
    declare_labelling_statistics(info);
    return info;
}

void solve_by_labelling(Master& master, const LoopSettings& loop, std::size_t neighbours,
                        LpCertifier* certifier, const Context& context) {
    ElementaryRoutes routes(master.instance(), neighbours, context);
    start_from_path_scanning(master, context);
    ColumnGeneration generation(master, context);
    routes.solve(master, generation, loop,
                 certifier == nullptr ? PricingWatcher() : certifier->watcher(&routes.neighbourhoods()));
    context.progress.root_bound(generation.bound());
}

class ElementaryLabellingSolver final : public ScaledCostSolver, public CertifyingSolver {
public:
    ElementaryLabellingSolver() : ScaledCostSolver(describe()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        LpCertifier certifier(instance, context);
        Master master(instance);
        certifier.run({certificate::Relaxation::elementary, &master}, [&] {
            report_non_elementary_bound(instance, context, certifier.watcher());
            solve_by_labelling(master, master_loop_from(parameters), parameters.count("neighbours"),
                               &certifier, context);
        });
        return Status::bound;
    }
};

}  // namespace

void solve_elementary_master(Master& master, const LoopSettings& loop, std::size_t neighbours,
                             const Context& context) {
    solve_by_labelling(master, loop, neighbours, nullptr, context);
}

std::unique_ptr<const Solver> make_elementary_labelling_solver() {
    return std::make_unique<ElementaryLabellingSolver>();
}

}  // namespace routebench
