#include "solvers/methods/letchford-oukil-2009/elementary_labelling.hpp"

#include "solvers/core/column_generation/path_scanning.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/pricing/labelling/elementary_routes.hpp"
#include "solvers/pricing/walks/non_elementary_bound.hpp"

namespace routebench {
namespace {

SolverInfo describe() {
    SolverInfo info{.name = "e-l",
                    .summary = "LP bound over elementary routes, priced by labelling",
                    .source = "ours; the bound is LB_E of Letchford and Oukil 2009, section 4",
                    .problems = {Problem::carp},
                    .parameters = LoopSettings::parameters({.smoothing = 0.8, .clean_up = 6}),
                    .effort = 30};
    info.parameters.push_back({.name = "neighbours",
                               .default_value = std::int64_t{ElementaryRoutes::default_neighbours},
                               .least = 1,
                               .most = 10000,
                               .help = "Size of each ng-neighbourhood before it is grown"});
    return info;
}

class ElementaryLabellingSolver final : public ScaledCostSolver {
public:
    ElementaryLabellingSolver() : ScaledCostSolver(describe()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        report_non_elementary_bound(instance, context);
        ElementaryRoutes routes(instance, parameters.count("neighbours"), context);
        Master master(instance);
        start_from_path_scanning(master, context);
        ColumnGeneration generation(master, context);
        routes.solve(master, generation, LoopSettings::from(parameters));
        context.progress.root_bound(generation.bound());
        return Status::bound;
    }
};

}  // namespace

std::unique_ptr<const Solver> make_elementary_labelling_solver() {
    return std::make_unique<ElementaryLabellingSolver>();
}

}  // namespace routebench
