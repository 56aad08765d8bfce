#include "solvers/methods/krushinsky-van-woensel-2015/two_index.hpp"

#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/core/services/route_loads.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/compact.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/node_solver.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/static_rows.hpp"

namespace routebench {
namespace {

constexpr std::size_t usual_heuristic_iterations = 200;
const std::vector<std::string> branching_names{"fractional",       "weighted-fractional", "entropy",
                                               "weighted-entropy", "vertex-flows",        "cuts"};
const std::vector<std::string> symmetry_names{"none", "demands", "surrogates"};
constexpr Features two_index_features{Feature::roads,          Feature::one_way_links, Feature::service_costs,
                                      Feature::several_depots, Feature::limited_fleet, Feature::fixed_costs};

std::vector<ParameterSpec> two_index_parameters() {
    const two_index::CutSettings cuts;
    std::vector<ParameterSpec> specs{
        count_parameter("subtour_cuts", cuts.subtour_cuts, 0, 1e9,
                        "Most cuts (19) on fractional solutions at a node; whole ones always get theirs"),
        flag_parameter("bridges", true, "O- and V-bridge inequalities (20)"),
        count_parameter("ci1_levels", cuts.aggregated_levels, 0, 1e9,
                        "The levels of the tree at which CI1 (21) is separated"),
        flag_parameter("tour_subsets", cuts.tour_subsets, "Cuts (22), on the sets of CI1"),
        count_parameter("ci2_cuts", cuts.least_load_cuts, 0, 1e9, "Most cuts CI2 (24) at a node"),
        flag_parameter("ci3", cuts.tour_capacity, "Cuts CI3 (A.4)"),
        flag_parameter("summed_cuts", cuts.summed,
                       "Ours: bound the root by the model summed over the tours, and add "
                       "R-odd cuts for two-way streets"),
        {.name = "separation",
         .default_value = "combinatorial",
         .choices = {"combinatorial", "milp", "milp-except-ci2"},
         .help = "By minimum cuts and heuristics, by the MILPs of Appendix B, or by those but CI2 by "
                 "contraction"},
        {.name = "symmetry",
         .default_value = "none",
         .choices = symmetry_names,
         .help = "Order the tours of a depot by their demands (26), or by surrogates (27)"},
        {.name = "surrogate_epsilon",
         .default_value = 0.05,
         .least = 1e-6,
         .most = 1,
         .help = "The surrogates are (1 + this)^i, lowered so that they stay below 1000"},
        {.name = "branching",
         .default_value = "weighted-entropy",
         .choices = branching_names,
         .help = "The branching rule"},
        flag_parameter("rounding", true, "Round LP solutions to routes"),
        flag_parameter(
            "stronger_rows", cuts.strengthened,
            "Ours: one stronger cut (19) for a set, and Lemma 1 also for a shortcut of equal cost"),
        flag_parameter("ci1_first", cuts.ci1_first,
                       "Ours: separate the other families only once no CI1 is violated"),
        count_parameter("round_cuts", cuts.round_cuts, 0, 1e9,
                        "Most cuts of a family in a round; 0 for no limit"),
        flag_parameter("branch_on_z", false, "Branch on an arc's traversals, and not on its deadheads"),
        flag_parameter("rounded_bounds", false,
                       "Order the nodes by their bounds rounded up, diving among equals"),
        starting_effort_parameter(usual_heuristic_iterations)};
    const std::vector<ParameterSpec> tree = TreeSettings::parameters(NodeOrder::best_bound);
    specs.insert(specs.end(), tree.begin(), tree.end());
    return specs;
}

/// Adds what both solvers report.
std::vector<StatisticSpec> two_index_statistics(std::vector<StatisticSpec> own) {
    own.insert(own.end(), {
                              {"tours", "The tours that the model has variables for"},
                              {"heuristic_seconds", "The time of the starting heuristic"},
                              {"first_solution", "The cost of its solution"},
                          });
    std::ranges::move(Tree::statistics(), std::back_inserter(own));
    return own;
}

SolverInfo describe_two_index() {
    return {.name = "two-index",
            .summary = "Branch-and-cut on a model with variables for each arc and tour",
            .source = "Krushinsky and Van Woensel 2015, sections 2 to 4",
            .parameters = two_index_parameters(),
            .effort = 200,
            .handles = two_index_features,
            .needs = {Feature::roads},
            .presets = paper_and_tuned({{"heuristic_iterations", "0"},
                                        {"rounding", "false"},
                                        {"summed_cuts", "false"},
                                        {"tour_subsets", "false"},
                                        {"separation", "milp-except-ci2"},
                                        {"stronger_rows", "false"},
                                        {"ci1_first", "false"},
                                        {"round_cuts", "0"},
                                        {"branch_on_z", "true"},
                                        {"rounded_bounds", "true"}}),
            .statistics = two_index_statistics(
                {{"cuts", "All cuts added, those of the summed LP included"},
                 {"integer_subtour_cuts", "Cuts (19) on whole points"},
                 {"subtour_cuts", "Cuts (19) on fractional points"},
                 {"ci1_cuts", "Cuts CI1 (21), without those of the summed LP"},
                 {"tour_subset_cuts", "Cuts (22)"},
                 {"ci2_cuts", "Cuts CI2 (24)"},
                 {"ci3_cuts", "Cuts CI3 (A.4)"},
                 {"odd_cuts", "R-odd cuts, without those of the summed LP"},
                 {"lp_seconds", "The time in the two-index LP"},
                 {"separation_seconds", "The time of its separation"},
                 {"rounding_seconds", "The time spent on rounding points to routes"},
                 {"summed_seconds", "The time of the summed LP and MIP"},
                 {"separation_rounds", "The summed LP's rounds of separation, in its last stage"},
                 {"mip_searches", "The MILPs solved in those rounds"}}),
            // The summed LP's MIPs get a share of the time left.
            .plans_by_limit = true};
}

SolverInfo describe_compact() {
    return {.name = "two-index-compact",
            .summary = "The polynomial model with a spanning tree for each tour, handed to CBC",
            .source = "Krushinsky and Van Woensel 2015, section 2",
            .parameters = {starting_effort_parameter(0)},
            .effort = 1000,
            .handles = two_index_features,
            .needs = {Feature::roads},
            .presets = paper_and_tuned({}),
            .statistics = two_index_statistics({{"mip_nodes", "CBC's nodes"}})};
}

two_index::Settings two_index_settings(const Parameters& parameters) {
    return {.cuts = {.subtour_cuts = parameters.count("subtour_cuts"),
                     .least_load_cuts = parameters.count("ci2_cuts"),
                     .aggregated_levels = parameters.count("ci1_levels"),
                     .tour_subsets = parameters.flag("tour_subsets"),
                     .tour_capacity = parameters.flag("ci3"),
                     .by_mip = parameters.choice("separation") != "combinatorial",
                     .summed = parameters.flag("summed_cuts"),
                     .strengthened = parameters.flag("stronger_rows"),
                     .ci1_first = parameters.flag("ci1_first"),
                     .round_cuts = parameters.count("round_cuts"),
                     .ci2_by_contraction = parameters.choice("separation") == "milp-except-ci2"},
            .branching = parameters.choice_among<two_index::Branching>("branching", branching_names),
            .rounding = parameters.flag("rounding"),
            .on_traversals = parameters.flag("branch_on_z"),
            .rounded_bounds = parameters.flag("rounded_bounds")};
}

Status branch_and_cut(const two_index::Model& model, const Parameters& parameters, Incumbent& incumbent,
                      const Context& context) {
    lp::MipModel formulation = model.formulation();
    const auto append = [&](const std::vector<lp::Row>& rows) {
        formulation.rows.insert(formulation.rows.end(), rows.begin(), rows.end());
    };
    if (parameters.flag("bridges")) {
        append(two_index::bridge_inequalities(model, context.deadline, parameters.flag("stronger_rows")));
    }
    append(two_index::symmetry_rows(model,
                                    parameters.choice_among<two_index::Symmetry>("symmetry", symmetry_names),
                                    parameters.real("surrogate_epsilon")));
    Tree tree(incumbent, TreeSettings::from(parameters), context);
    two_index::NodeSolver solver(model, std::move(formulation), two_index_settings(parameters), incumbent,
                                 tree.node_context());
    return tree.prove_or_explain([&](const Node& node) { return solver.solve(node); });
}

class TwoIndexSolver final : public ScaledCostSolver {
public:
    explicit TwoIndexSolver(bool compact)
        : ScaledCostSolver(compact ? describe_compact() : describe_two_index()), compact_(compact) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        const Services services = services_of(instance, context);
        const two_index::Model model(instance, services, context);
        Incumbent incumbent(services, context.progress);
        find_starting_solution(services, parameters, incumbent, context);
        context.progress.stats({{"tours", static_cast<double>(model.tours().size())}});
        return compact_ ? two_index::solve_compact(model, incumbent, context)
                        : branch_and_cut(model, parameters, incumbent, context);
    }

    bool compact_;
};

}  // namespace

std::unique_ptr<const Solver> make_two_index_solver() {
    return std::make_unique<TwoIndexSolver>(false);
}

std::unique_ptr<const Solver> make_compact_two_index_solver() {
    return std::make_unique<TwoIndexSolver>(true);
}

}  // namespace routebench
