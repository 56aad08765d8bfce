#include "solvers/methods/letchford-oukil-2009/elementary_mip.hpp"

#include <array>

#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/core/column_generation/path_scanning.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"
#include "solvers/pricing/labelling/labelling_pricer.hpp"
#include "solvers/pricing/walks/non_elementary_bound.hpp"

namespace routebench {
namespace {

SolverInfo describe(Formulation formulation) {
    constexpr std::array<std::array<const char*, 3>, 3> variants{
        {{"e-d", "directed", "4.1"}, {"e-u", "undirected", "4.2"}, {"e-m", "mixed", "4.2"}}};
    const auto [name, kind, section] = variants.at(static_cast<std::size_t>(formulation));
    SolverInfo info{.name = name,
                    .summary = std::string("LP bound over elementary routes, priced by the ") + kind + " MIP",
                    .source = std::string("Letchford and Oukil 2009, sections ") + section + " and 4.3",
                    .problems = {Problem::carp},
                    .parameters = LoopSettings::parameters({.smoothing = 0, .columns = 10, .clean_up = 6}),
                    .effort = 1000};
    info.parameters.insert(
        info.parameters.end(),
        {{.name = "start",
          .default_value = "heuristic",
          .choices = {"heuristic", "single-edge"},
          .help = "Start from the routes that heuristic labelling finds, or from single-edge routes alone"},
         {.name = "cutoff",
          .default_value = true,
          .help = "Tell CBC that only negative reduced costs matter"},
         {.name = "connectivity_cuts",
          .default_value = true,
          .help = "Separate connectivity cuts in the MIP's tree"}});
    return info;
}

/// The elementary routes that two beam searches find, until they find no more. This proves nothing.
void add_starting_columns(Master& master, ColumnGeneration& generation, const Context& context) {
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
        const LoopSettings loop = LoopSettings::from(parameters);
        Master master(instance);
        ColumnGeneration generation(master, context);
        if (parameters.choice("start") == "heuristic") {
            try {
                report_non_elementary_bound(instance, context);
                add_starting_columns(master, generation, context);
            } catch (const MemoryLimitReached&) {
                // Their tables grow with the capacity. The MIP does not, and can do without them.
                master.cap_duals(std::vector<double>(instance.service_count(), infinity));
            }
        }
        MipPricer pricer(
            instance,
            {formulation_, parameters.flag("cutoff"), loop.columns, parameters.flag("connectivity_cuts")},
            context);
        generation.run(std::array<Pricer*, 1>{&pricer}, loop);
        context.progress.root_bound(generation.bound());
        return Status::bound;
    }

    Formulation formulation_;
};

}  // namespace

std::unique_ptr<const Solver> make_elementary_mip_solver(Formulation formulation) {
    return std::make_unique<ElementaryMipSolver>(formulation);
}

}  // namespace routebench
