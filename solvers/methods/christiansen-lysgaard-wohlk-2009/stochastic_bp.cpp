#include "solvers/methods/christiansen-lysgaard-wohlk-2009/stochastic_bp.hpp"

#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/local_search/annealing.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/node_solver.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/segment_costs.hpp"

namespace routebench {
namespace {

constexpr std::size_t usual_heuristic_iterations = 1000;
const std::vector<std::string> branching_names{"demand", "degree"};

SolverInfo describe() {
    SolverInfo info{
        .name = "sd-bp",
        .summary = "Branch-and-price with lower bounds on the expected cost of failures",
        .source = "Christiansen, Lysgaard and Wøhlk 2009, sections 3 to 7",
        .parameters =
            {{.name = "epsilon",
              .default_value = 0.01,
              .least = 1e-4,
              .most = 1,
              .help = "Sets the segments; `optimal` means an upper bound within this share of the lower"},
             count_parameter("segment_step", 1, 1, 1000, "The number of segments is a multiple of this"),
             flag_parameter("exhaust", false,
                            "Go on beyond that, to the optimum under the lower costs, as the paper does"),
             flag_parameter("fleet_row", true,
                            "Ask for at least as many routes as the expected demand fills"),
             {.name = "branching",
              .default_value = "degree",
              .choices = branching_names,
              .help = "On accumulated demand, as in the paper, and then directions; or first on vertex "
                      "degrees and travel edges"},
             count_parameter("candidates", 8, 1, 1000,
                             "Branches tried by a few pivots; 1 takes the most promising"),
             flag_parameter("early_termination", true,
                            "Close a node as soon as its Lagrangian bound reaches the cutoff"),
             starting_effort_parameter(usual_heuristic_iterations)},
        .effort = 100,
        .handles = {Feature::roads, Feature::uncertain_demand},
        .needs = {Feature::uncertain_demand},
        .presets = paper_and_tuned({{"segment_step", "10"},
                                    {"exhaust", "true"},
                                    {"branching", "demand"},
                                    {"candidates", "1"},
                                    {"heuristic_iterations", "0"},
                                    {"smoothing", "0"},
                                    {"columns", "100000"},
                                    {"clean_up", "0"},
                                    {"early_termination", "false"}}),
        .statistics = {{"segments", "The segments into which each edge is cut"},
                       {"table_seconds", "Time for the tables of failure costs"},
                       {"root_seconds", "Time for those tables and the root"}}};
    for (const auto& more :
         {TreeSettings::parameters(NodeOrder::best_bound), LoopSettings::parameters({0.7, 60, 4})}) {
        info.parameters.insert(info.parameters.end(), more.begin(), more.end());
    }
    for (const auto& more : {Tree::statistics(), ColumnGeneration::statistics()}) {
        info.statistics.insert(info.statistics.end(), more.begin(), more.end());
    }
    return info;
}

class StochasticBpSolver final : public ScaledCostSolver {
public:
    StochasticBpSolver() : ScaledCostSolver(describe()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& instance, const Parameters& parameters,
                                    const Context& context) const override {
        const stochastic::Settings settings{
            parameters.flag("fleet_row"),
            parameters.flag("exhaust"),
            parameters.choice_among<stochastic::Branching>("branching", branching_names),
            parameters.count("candidates"),
            LoopSettings::from(parameters),
            parameters.flag("early_termination")};
        const Stopwatch table_watch;
        const Services exact = services_of(instance, context);
        stochastic::Segmentation segmentation = stochastic::segment_within(
            instance, exact, parameters.real("epsilon"), context, parameters.count("segment_step"));
        Services lower = exact;
        lower.load_costs = std::make_shared<const LoadCosts>(std::move(segmentation.costs));
        const double table_seconds = table_watch.seconds();
        context.progress.stats(
            {{"segments", static_cast<double>(segmentation.segments)}, {"table_seconds", table_seconds}});

        Incumbent incumbent(exact, context.progress, settings.exhaust ? 0 : parameters.real("epsilon"));
        find_starting_solution(exact, parameters, incumbent, context);
        const Stopwatch root_watch;
        Tree tree(incumbent, TreeSettings::from(parameters), context);
        stochastic::NodeSolver solver(instance, lower, settings, incumbent, tree.node_context());
        return tree.search([&](const Node& node) {
            NodeResult result = solver.solve(node);
            if (node.decisions.empty()) {
                tree.stats({{"root_seconds", table_seconds + root_watch.seconds()}});
            }
            return result;
        });
    }
};

}  // namespace

std::unique_ptr<const Solver> make_stochastic_bp_solver() {
    return std::make_unique<StochasticBpSolver>();
}

}  // namespace routebench
