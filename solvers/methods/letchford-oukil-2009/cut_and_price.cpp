#include "solvers/methods/letchford-oukil-2009/cut_and_price.hpp"

#include <array>
#include <functional>

#include "solvers/certificates/lp_certifier.hpp"
#include "solvers/core/column_generation/path_scanning.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/cuts/deadheading/one_index_program.hpp"
#include "solvers/methods/letchford-oukil-2009/master_loop.hpp"
#include "solvers/pricing/labelling/elementary_routes.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

SolverInfo describe_cut_and_price() {
    SolverInfo info = with_master_loop(
        {.name = "cut-and-price",
         .summary = "LP bound over routes, with capacity and R-odd cuts on deadheading: LB_G",
         .source = "Letchford and Oukil 2009, section 2.4, after Gómez-Cabrero, Belenguer and Benavent",
         .effort = 30},
        {});
    info.parameters.push_back(separation_parameter(Separation::heuristic));
    info.parameters.push_back({.name = "routes",
                               .default_value = "non-elementary",
                               .choices = {"non-elementary", "elementary"},
                               .help = "Price as ne-s does, or go on to elementary routes as e-l does"});
    declare_walk_pricing(info);
    info.parameters.push_back(start_parameter(
        "Start from heuristic routes and the one-index LP's cuts, or from single-edge routes alone"));
    declare_separation_statistics(info);
    declare_labelling_statistics(info);
    return info;
}

/// Prices and separates in turn, until the master's optimum violates no cut that the separator finds. Slack
/// cuts are dropped if the loop drops columns.
void cut_and_price(Master& master, DeadheadSeparator& separator, const LoopSettings& settings,
                   const std::function<void()>& price) {
    Cost value_at_last_removal = -infinity;
    while (true) {
        price();
        const std::vector<lp::Row> cuts = separator.separate(master.deadheading());
        if (cuts.empty()) {
            return;
        }
        // Only after progress: cuts dropped while the value stalls could come back for ever.
        if (settings.clean_up > 0 && !tolerance::reaches(value_at_last_removal, master.value())) {
            value_at_last_removal = master.value();
            master.remove_slack_cuts();
        }
        master.add_cuts(cuts);
    }
}

class CutAndPriceSolver final : public ScaledCostSolver, public CertifyingSolver {
public:
    CutAndPriceSolver() : ScaledCostSolver(describe_cut_and_price()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const bool elementary = parameters.choice("routes") == "elementary";
        const Instance instance = elementary ? with_usable_capacity(given) : given;
        DeadheadSeparator separator(instance, separation_from(parameters), context);
        LpCertifier certifier(instance, context);
        certifier.run({.separator = &separator},
                      [&] { solve_master(instance, parameters, separator, certifier, context); });
        return Status::bound;
    }

    static void solve_master(const Instance& instance, const Parameters& parameters,
                             DeadheadSeparator& separator, LpCertifier& certifier, const Context& context) {
        const LoopSettings settings = master_loop_from(parameters);
        SparsePricer walks(instance, Deadheading::free, walk_settings_from(parameters), context);
        WatchedPricer sparse(walks, certifier.watcher());
        Master master(instance);
        ColumnGeneration generation(master, context);
        if (starts_from_heuristic(parameters)) {
            start_from_path_scanning(master, context);
            // The one-index LP finds most of the cuts that matter, at a fraction of the master's cost. Its
            // value bounds the master's, since the master's z satisfies the same cuts.
            const OneIndexBound first = solve_one_index_program(instance, separator, context);
            master.add_cuts(first.binding_cuts);
            generation.raise_bound(first.bound);
        }

        cut_and_price(master, separator, settings,
                      [&] { generation.run(std::array<Pricer*, 1>{&sparse}, settings); });
        if (parameters.choice("routes") == "elementary") {
            ElementaryRoutes routes(instance, ElementaryRoutes::default_neighbours, context);
            cut_and_price(master, separator, settings, [&] {
                routes.solve(master, generation, settings, certifier.watcher(&routes.neighbourhoods()));
            });
        }
        context.progress.root_bound(generation.bound());
    }
};

}  // namespace

std::unique_ptr<const Solver> make_cut_and_price_solver() {
    return std::make_unique<CutAndPriceSolver>();
}

}  // namespace routebench
