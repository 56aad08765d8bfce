#include "solvers/methods/letchford-oukil-2009/pricing_problems.hpp"

#include <array>

#include <fmt/format.h>

#include "solvers/core/column_generation/path_scanning.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/methods/letchford-oukil-2009/elementary_labelling.hpp"
#include "solvers/methods/letchford-oukil-2009/master_loop.hpp"
#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"
#include "solvers/pricing/labelling/elementary_routes.hpp"

namespace routebench {
namespace {

/// A round of column generation whose duals are kept.
struct SamplePoint {
    std::string_view name;
    std::string_view trace_name;
    /// The share of the rounds that lie before it.
    double position = 0;
};
constexpr std::array<SamplePoint, 3> sample_points{
    {{"early", "early_dual", 0.1}, {"midway", "midway_dual", 0.5}, {"late", "late_dual", 1}}};
using SampledDuals = std::array<Duals, sample_points.size()>;

/// The share of the time that the searches leave unused, since each may overrun its own by a node.
constexpr double spare_time = 0.05;

SolverInfo describe_pricing_problems() {
    SolverInfo info{
        .name = "pricing-mips",
        .summary = "The three pricing MIPs on the same duals, sampled from e-l's column generation",
        .source = "ours; the MIPs are those of Letchford and Oukil 2009, sections 4.1 and 4.2",
        .parameters = pricing_mip_parameters(),
        .effort = 1000,
        .handles = {Feature::roads},
        .presets = paper_and_tuned({{"cutoff", "false"}, {"connectivity_cuts", "false"}}),
        .statistics = {{"sampling_seconds", "Time in the column generation that gives the duals"},
                       {"search_limit_seconds", "The time that each search may take"}},
        .plans_by_limit = true};
    const std::vector<StatisticSpec> measures{{"seconds", "its time"},
                                              {"solved", "1 if it proved its optimum, else 0"},
                                              {"nodes", "its nodes"},
                                              {"absolute_gap", "the absolute gap that it left"}};
    for (const SamplePoint& point : sample_points) {
        for (const std::string_view mip : formulation_names) {
            for (const StatisticSpec& measure : measures) {
                info.statistics.push_back(
                    {fmt::format("{}_{}_{}", point.name, mip, measure.name),
                     fmt::format("The {} MIP on the {} duals: {}", mip, point.name, measure.meaning)});
            }
        }
    }
    return info;
}

/// Keeps the master's duals of each round, and passes on only the bounds and solutions.
class DualRecorder final : public ProgressSink {
public:
    DualRecorder(const Master& master, ProgressSink& sink) : master_(master), sink_(sink) {}

    void lower_bound(Cost bound) override { sink_.lower_bound(bound); }
    void root_bound(Cost bound) override { sink_.root_bound(bound); }
    void solution(const Solution& solution, Cost cost) override { sink_.solution(solution, cost); }
    void stats(const Measures& /*measures*/) override {}
    /// The loop gives a point for each round, after pricing and before it changes the master.
    void trace(const Measures& /*measures*/) override { rounds_.push_back(master_.duals()); }

    /// The master must be solved. Its duals count as the last round's.
    [[nodiscard]] SampledDuals sample() const {
        SampledDuals sampled;
        for (std::size_t index = 0; index < sampled.size(); ++index) {
            const auto round =
                static_cast<std::size_t>(sample_points[index].position * static_cast<double>(rounds_.size()));
            sampled[index] = round < rounds_.size() ? rounds_[round] : master_.duals();
        }
        return sampled;
    }

private:
    const Master& master_;
    ProgressSink& sink_;
    std::vector<Duals> rounds_;
};

/// Reports LB_E, and the sampled duals as a point of the trace for each service.
SampledDuals sample_duals(const Instance& instance, const Context& context) {
    const Stopwatch watch;
    Master master(instance);
    DualRecorder recorder(master, context.progress);
    solve_elementary_master(master, labelling_loop, ElementaryRoutes::default_neighbours,
                            context.reporting_to(recorder));
    SampledDuals sampled = recorder.sample();
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        Measures point{{"service", static_cast<double>(service + 1)}};
        for (std::size_t index = 0; index < sampled.size(); ++index) {
            point.push_back({sample_points[index].trace_name, sampled[index].services[service]});
        }
        context.progress.trace(point);
    }
    context.progress.stats({{"sampling_seconds", watch.seconds()}});
    return sampled;
}

class PricingProblemsSolver final : public ScaledCostSolver {
public:
    PricingProblemsSolver() : ScaledCostSolver(describe_pricing_problems()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        const SampledDuals sampled = sample_duals(instance, context);
        const double limit = (1 - spare_time) * context.deadline.seconds_left() /
                             static_cast<double>(sampled.size() * formulation_names.size());
        if (limit < infinity) {
            context.progress.stats({{"search_limit_seconds", limit}});
        }
        for (std::size_t point = 0; point < sampled.size(); ++point) {
            for (std::size_t mip = 0; mip < formulation_names.size(); ++mip) {
                MipPricer pricer(instance,
                                 {.formulation = static_cast<Formulation>(mip),
                                  .cutoff = parameters.flag("cutoff"),
                                  .connectivity_cuts = parameters.flag("connectivity_cuts"),
                                  .zero_half_cuts = parameters.flag("zero_half_cuts")},
                                 context);
                const Stopwatch watch;
                const MipPricer::Effort effort = pricer.measure(sampled[point], limit);
                const std::string prefix =
                    fmt::format("{}_{}_", sample_points[point].name, formulation_names[mip]);
                context.progress.stats({{prefix + "seconds", watch.seconds()},
                                        {prefix + "solved", effort.solved ? 1.0 : 0.0},
                                        {prefix + "nodes", static_cast<double>(effort.nodes)},
                                        {prefix + "absolute_gap", effort.gap}});
            }
        }
        return Status::bound;
    }
};

}  // namespace

std::unique_ptr<const Solver> make_pricing_problems_solver() {
    return std::make_unique<PricingProblemsSolver>();
}

}  // namespace routebench
