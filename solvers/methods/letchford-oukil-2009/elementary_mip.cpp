#include "solvers/methods/letchford-oukil-2009/elementary_mip.hpp"

#include <array>

#include <fmt/format.h>

#include "solvers/core/column_generation/covering_master.hpp"
#include "solvers/core/column_generation/path_scanning.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/methods/letchford-oukil-2009/master_loop.hpp"
#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"
#include "solvers/methods/letchford-oukil-2009/tailing_off.hpp"
#include "solvers/pricing/labelling/labelling_pricer.hpp"
#include "solvers/pricing/walks/non_elementary_bound.hpp"

namespace routebench {
namespace {

SolverInfo describe(Formulation formulation) {
    const std::string_view kind = formulation_names.at(static_cast<std::size_t>(formulation));
    SolverInfo info = with_master_loop(
        {.name = fmt::format("e-{}", kind.front()),
         .summary = fmt::format("LP bound over elementary routes, priced by the {} MIP", kind),
         .source = fmt::format("Letchford and Oukil 2009, sections {} and 4.3",
                               formulation == Formulation::directed ? "4.1" : "4.2"),
         .effort = 1000},
        {.smoothing = 0, .columns = 10, .clean_up = 6});
    info.parameters.push_back(start_parameter(
        "Start from the routes that heuristic labelling finds, or from single-edge routes alone"));
    std::ranges::move(pricing_mip_parameters(), std::back_inserter(info.parameters));
    info.parameters.push_back(flag_parameter(
        "warm_start", true, "Start each MIP from the solutions and pseudo-costs of the earlier ones"));
    info.parameters.push_back(flag_parameter(
        "skip_second_stage", true,
        "Search the first stage's whole tree where it finds nothing, in place of a second stage"));
    info.presets = master_loop_presets({{"columns", "1"},
                                        {"cutoff", "false"},
                                        {"connectivity_cuts", "false"},
                                        {"skip_second_stage", "false"}});
    info.statistics.push_back({"mip_searches", "Pricing MIPs solved"});
    info.statistics.push_back({"mip_nodes", "Their nodes"});
    std::ranges::move(TailingOffMeter::statistics(), std::back_inserter(info.statistics));
    return info;
}

/// The elementary routes that two beam searches find, until they find no more. This proves nothing.
void add_starting_columns(CoveringMaster& master, ColumnGeneration& generation, const Context& context) {
    constexpr std::size_t wide_beam = 4;
    start_from_path_scanning(master, context);
    RoadServices roads(master.instance(), context);
    const Neighbourhoods everything(roads.services(), master.instance().service_count());
    LabellingPricer narrow(roads, everything, 1, context);
    LabellingPricer wide(roads, everything, wide_beam, context);
    generation.run(std::array<Pricer*, 2>{&narrow, &wide}, {});
}

class ElementaryMipSolver final : public ScaledCostSolver {
public:
    explicit ElementaryMipSolver(Formulation formulation)
        : ScaledCostSolver(describe(formulation)), formulation_(formulation) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        const LoopSettings loop = master_loop_from(parameters);
        CoveringMaster master(instance);
        ColumnGeneration generation(master, context);
        if (starts_from_heuristic(parameters)) {
            try {
                report_non_elementary_bound(instance, context);
                add_starting_columns(master, generation, context);
            } catch (const MemoryLimitReached&) {
                // Their tables grow with the capacity. The MIP does not, and can do without them.
                master.cap_duals(std::vector<double>(instance.service_count(), infinity));
            }
        }
        MipPricer pricer(instance,
                         {.formulation = formulation_,
                          .cutoff = parameters.flag("cutoff"),
                          .columns = loop.columns,
                          .connectivity_cuts = parameters.flag("connectivity_cuts"),
                          .warm_start = parameters.flag("warm_start"),
                          .skip_second_stage = parameters.flag("skip_second_stage"),
                          .zero_half_cuts = parameters.flag("zero_half_cuts")},
                         context);
        TailingOffMeter meter(pricer);
        generation.run(std::array<Pricer*, 1>{&meter}, loop);
        meter.report(context.progress);
        context.progress.root_bound(generation.bound());
        return Status::bound;
    }

    Formulation formulation_;
};

}  // namespace

std::vector<ParameterSpec> pricing_mip_parameters() {
    return {flag_parameter("cutoff", true, "Tell CBC that only negative reduced costs matter"),
            flag_parameter("connectivity_cuts", true, "Separate connectivity cuts in the MIP's tree"),
            flag_parameter("zero_half_cuts", true, "Let CBC separate its zero-half cuts at the root")};
}

std::unique_ptr<const Solver> make_elementary_mip_solver(Formulation formulation) {
    return std::make_unique<ElementaryMipSolver>(formulation);
}

}  // namespace routebench
