#include "solvers/methods/letchford-oukil-2009/non_elementary.hpp"

#include "solvers/certificates/lp_certifier.hpp"
#include "solvers/core/column_generation/covering_master.hpp"
#include "solvers/core/column_generation/path_scanning.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/methods/letchford-oukil-2009/master_loop.hpp"
#include "solvers/pricing/walks/complete_pricer.hpp"
#include "solvers/pricing/walks/cycle_free_pricer.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"

namespace routebench {
namespace {

SolverInfo describe(WalkPricing pricing) {
    SolverInfo info = with_master_loop({}, {});
    declare_walk_pricing(info);
    info.parameters.push_back(
        start_parameter("Start from heuristic routes, or from single-edge routes alone"));
    switch (pricing) {
        case WalkPricing::complete:
            info.name = "ne-c";
            info.summary = "LP bound over non-elementary routes, priced on the complete graph";
            info.source = "Letchford and Oukil 2009, section 3.1 (the traditional routine)";
            info.effort = 5;
            break;
        case WalkPricing::sparse:
            info.name = "ne-s";
            info.summary = "LP bound over non-elementary routes, priced on the road network";
            info.source = "Letchford and Oukil 2009, section 3.1";
            info.parameters.push_back(
                {.name = "k_cycles",
                 .default_value = std::int64_t{0},
                 .most = CycleFreePricer::longest_cycle,
                 .help = "Forbid serving an edge again within this many services; 0 gives LB_NE"});
            break;
        case WalkPricing::sparse_with_heuristics:
            info.name = "ne-sh";
            info.summary = "LP bound over non-elementary routes, priced by two heuristics and then as ne-s";
            info.source = "Letchford and Oukil 2009, section 3.2";
            break;
    }
    return info;
}

class NonElementarySolver final : public ScaledCostSolver, public CertifyingSolver {
public:
    explicit NonElementarySolver(WalkPricing pricing)
        : ScaledCostSolver(describe(pricing)), pricing_(pricing) {}

    [[nodiscard]] std::optional<std::string> why_uncertifiable(const Parameters& parameters) const override {
        if (pricing_ == WalkPricing::sparse && parameters.count("k_cycles") > 0) {
            return "the verifier does not price walks without k-cycles; set k_cycles=0";
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Status run_scaled(const Instance& instance, const Parameters& parameters,
                                    const Context& context) const override {
        const std::vector<std::unique_ptr<Pricer>> pricers = make_pricers(instance, parameters, context);
        LpCertifier certifier(instance, context);
        WatchedPricer exact(*pricers.back(), certifier.watcher());
        std::vector<Pricer*> stages;
        stages.reserve(pricers.size());
        for (const auto& pricer : pricers) {
            stages.push_back(pricer.get());
        }
        stages.back() = &exact;
        CoveringMaster master(instance);
        if (starts_from_heuristic(parameters)) {
            start_from_path_scanning(master, context);
        }
        ColumnGeneration generation(master, context);
        certifier.run({certificate::Relaxation::non_elementary, &master},
                      [&] { generation.run(stages, master_loop_from(parameters)); });
        context.progress.root_bound(generation.bound());
        return Status::bound;
    }

    [[nodiscard]] std::vector<std::unique_ptr<Pricer>> make_pricers(const Instance& instance,
                                                                    const Parameters& parameters,
                                                                    const Context& context) const {
        const WalkSettings settings = walk_settings_from(parameters);
        std::vector<std::unique_ptr<Pricer>> pricers;
        if (pricing_ == WalkPricing::complete) {
            pricers.push_back(
                std::make_unique<CompletePricer>(RoadServices(instance, context), settings, context));
        } else if (pricing_ == WalkPricing::sparse_with_heuristics) {
            for (const Deadheading deadheading :
                 {Deadheading::none, Deadheading::charged, Deadheading::free}) {
                pricers.push_back(std::make_unique<SparsePricer>(instance, deadheading, settings, context));
            }
        } else if (const std::size_t k = parameters.count("k_cycles"); k > 0) {
            pricers.push_back(std::make_unique<CycleFreePricer>(instance, k, context));
        } else {
            pricers.push_back(std::make_unique<SparsePricer>(instance, Deadheading::free, settings, context));
        }
        return pricers;
    }

    WalkPricing pricing_;
};

}  // namespace

std::unique_ptr<const Solver> make_non_elementary_solver(WalkPricing pricing) {
    return std::make_unique<NonElementarySolver>(pricing);
}

}  // namespace routebench
