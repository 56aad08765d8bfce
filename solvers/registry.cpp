#include "solvers/registry.hpp"

#include "solvers/methods/bcp/bcp.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/stochastic_bp.hpp"
#include "solvers/methods/heuristic/heuristic.hpp"
#include "solvers/methods/johnson-wohlk-2009/set_partitioning.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/two_index.hpp"
#include "solvers/methods/letchford-oukil-2009/cut_and_price.hpp"
#include "solvers/methods/letchford-oukil-2009/elementary_labelling.hpp"
#include "solvers/methods/letchford-oukil-2009/elementary_mip.hpp"
#include "solvers/methods/letchford-oukil-2009/non_elementary.hpp"
#include "solvers/methods/letchford-oukil-2009/one_index.hpp"
#include "solvers/methods/letchford-oukil-2009/pricing_problems.hpp"
#include "solvers/methods/pessoa-poggi-uchoa-2008/robust_bcp.hpp"
#include "support/input_error.hpp"

namespace routebench {

SolverRegistry SolverRegistry::built_in() {
    SolverRegistry registry;
    registry.add(make_non_elementary_solver(WalkPricing::complete));
    registry.add(make_non_elementary_solver(WalkPricing::sparse));
    registry.add(make_non_elementary_solver(WalkPricing::sparse_with_heuristics));
    registry.add(make_elementary_mip_solver(Formulation::directed));
    registry.add(make_elementary_mip_solver(Formulation::undirected));
    registry.add(make_elementary_mip_solver(Formulation::mixed));
    registry.add(make_elementary_labelling_solver());
    registry.add(make_pricing_problems_solver());
    registry.add(make_one_index_solver());
    registry.add(make_cut_and_price_solver());
    for (const PartitioningMethod method : {PartitioningMethod::full, PartitioningMethod::two_phase,
                                            PartitioningMethod::iterative, PartitioningMethod::follow_on}) {
        registry.add(make_set_partitioning_solver(method));
    }
    registry.add(make_stochastic_bp_solver());
    registry.add(make_two_index_solver());
    registry.add(make_compact_two_index_solver());
    registry.add(make_robust_bcp_solver());
    registry.add(make_heuristic_solver());
    registry.add(make_bcp_solver());
    return registry;
}

void SolverRegistry::add(std::unique_ptr<const Solver> solver) {
    for (const auto& known : solvers_) {
        if (known->info().name == solver->info().name) {
            throw std::invalid_argument("two solvers are called " + known->info().name);
        }
    }
    solvers_.push_back(std::move(solver));
}

const Solver& SolverRegistry::find(std::string_view name) const {
    std::vector<std::string> names;
    for (const auto& solver : solvers_) {
        if (solver->info().name == name) {
            return *solver;
        }
        names.push_back(solver->info().name);
    }
    throw InputError(unknown_name("solver", name, names));
}

}  // namespace routebench
