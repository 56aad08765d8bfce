#include "solvers/methods/pessoa-poggi-uchoa-2008/robust_bcp.hpp"

#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/local_search/annealing.hpp"
#include "solvers/methods/pessoa-poggi-uchoa-2008/node_solver.hpp"

namespace routebench {
namespace {

constexpr std::size_t usual_heuristic_iterations = 2000;

std::vector<ParameterSpec> cut_parameters() {
    return {
        flag_parameter("capacity_cuts", true,
                       "Rounded capacity cuts (1d), where the strengthened ones are off"),
        flag_parameter("combs", true, "Strengthened combs"),
        flag_parameter("strengthened_cuts", true, "Strengthened rounded capacity cuts (18)"),
        flag_parameter("homogeneous_cuts", true, "Homogeneous extended capacity cuts by rounding (25)"),
        flag_parameter("all_multipliers", false,
                       "Try every multiplier that matters for (25), and not a random few"),
        flag_parameter("triangle_cliques", true, "Triangle clique cuts (24)"),
        count_parameter("connected_sets", robust::CutFamilies{}.most_clients, 1, 8,
                        "The most clients in a connected candidate set"),
        flag_parameter("all_connected_sets", false,
                       "Inspect every such set in every round, also those that are unlikely to give a cut"),
        {.name = "root_share",
         .default_value = 0.5,
         .most = 1,
         .help = "The root stops cutting when this share of the time limit is gone"}};
}

std::vector<ParameterSpec> search_parameters() {
    const robust::EnumerationLimits limits;
    return {
        flag_parameter("enumeration", true,
                       "After each node, try to list its routes and solve it by set partitioning"),
        count_parameter("enumerated_routes", limits.routes, 1, 1e9,
                        "An enumeration gives up beyond so many routes"),
        count_parameter("enumerated_states", limits.states, 1, 1e9,
                        "An enumeration gives up beyond so many partial routes"),
        flag_parameter("dummy_gap", true,
                       "If the root's enumeration fails, look for a solution with a smaller gap"),
        {.name = "partitioning",
         .default_value = "branch-and-cut",
         .choices = {"mip", "branch-and-cut"},
         .help =
             "Hand the enumerated routes to CBC as they are, or first to our search with the node's cuts"},
        {.name = "first_child",
         .default_value = "used",
         .choices = {"forbidden", "used"},
         .help = "What becomes of the branching edge in the child that is solved first"},
        starting_effort_parameter(usual_heuristic_iterations)};
}

std::vector<StatisticSpec> rbcp_statistics() {
    std::vector<StatisticSpec> all{
        {"root_seconds", "Time for pricing and cutting at the root"},
        {"root_pricing_seconds", "The part of that in pricing"},
        {"root_master_seconds", "The part of that in the master's LP"},
        {"root_separation_seconds", "The part of that in separation"},
        {"root_enumeration_seconds", "Time for enumeration and set partitioning at the root"},
        {"root_capacity_cuts", "Rounded capacity cuts (1d) found at the root"},
        {"root_combs", "Strengthened combs found at the root"},
        {"root_strengthened_cuts", "Cuts (18) found at the root"},
        {"root_homogeneous_cuts", "Cuts (25) found at the root"},
        {"root_triangle_cliques", "Cuts (24) found at the root"},
        {"separation_seconds", "Time in separation"},
        {"enumeration_seconds", "Time in enumeration and set partitioning"},
        {"partition_nodes", "Nodes of the set partitioning problems"}};
    for (const auto& more : {Tree::statistics(), ColumnGeneration::statistics()}) {
        all.insert(all.end(), more.begin(), more.end());
    }
    return all;
}

SolverInfo describe() {
    using enum Feature;
    SolverInfo info{
        .name = "rbcp",
        .summary =
            "Robust branch-cut-and-price over q-routes, with cuts on capacity-indexed arcs and route "
            "enumeration",
        .source = "Pessoa, Poggi de Aragão and Uchoa 2008, sections 3 and 4",
        .parameters =
            {{.name = "cycles",
              .default_value = "auto",
              .choices = {"auto", "2", "3"},
              .help = "The longest cycles that q-routes may not have; auto is 2 with symmetry breaking and "
                      "else 3, as in the paper"},
             flag_parameter("symmetry_breaking", true,
                            "With symmetric distances, generate a route in one direction only"),
             flag_parameter("heuristic_pricing", true,
                            "Price over the arcs to near clients before pricing over all")},
        .effort = 300,
        .handles = {points, asymmetric_distances, open_routes, several_types, several_depots, limited_fleet,
                    fixed_costs},
        .presets = paper_and_tuned({{"heuristic_pricing", "false"},
                                    {"smoothing", "0"},
                                    {"columns", "100000"},
                                    {"clean_up", "0"},
                                    {"all_multipliers", "true"},
                                    {"all_connected_sets", "true"},
                                    {"partitioning", "mip"},
                                    {"root_share", "1"},
                                    {"first_child", "forbidden"},
                                    {"heuristic_iterations", "0"}}),
        .statistics = rbcp_statistics(),
        // By `root_share`.
        .plans_by_limit = true};
    for (const auto& more :
         {cut_parameters(), search_parameters(), TreeSettings::parameters(NodeOrder::depth_first),
          LoopSettings::parameters({0.7, 100, 2})}) {
        info.parameters.insert(info.parameters.end(), more.begin(), more.end());
    }
    return info;
}

robust::Settings settings_from(const Parameters& parameters, const Services& services) {
    const bool symmetry_breaking = parameters.flag("symmetry_breaking") && services.has_symmetric_travel();
    const std::string& cycles = parameters.choice("cycles");
    return {.cycles = cycles == "2" || (cycles == "auto" && symmetry_breaking) ? 2U : 3U,
            .symmetry_breaking = symmetry_breaking,
            .families = {parameters.flag("capacity_cuts"), parameters.flag("combs"),
                         parameters.flag("strengthened_cuts"), parameters.flag("homogeneous_cuts"),
                         parameters.flag("triangle_cliques"), parameters.count("connected_sets"),
                         parameters.flag("all_multipliers"), parameters.flag("all_connected_sets")},
            .loop = LoopSettings::from(parameters),
            .enumeration = parameters.flag("enumeration"),
            .limits = {parameters.count("enumerated_routes"), parameters.count("enumerated_states")},
            .dummy_gap = parameters.flag("dummy_gap"),
            .heuristic_pricing = parameters.flag("heuristic_pricing"),
            .plain_mip = parameters.choice("partitioning") == "mip",
            .forbid_first = parameters.choice("first_child") == "forbidden",
            .root_share = parameters.real("root_share")};
}

class RobustBcpSolver final : public ScaledCostSolver {
public:
    RobustBcpSolver() : ScaledCostSolver(describe()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        const Services services = services_of(instance, context);
        Incumbent incumbent(services, context.progress);
        find_starting_solution(services, parameters, incumbent, context);
        Tree tree(incumbent, TreeSettings::from(parameters), context);
        robust::NodeSolver solver(instance, services, settings_from(parameters, services), incumbent,
                                  tree.node_context());
        return tree.prove([&](const Node& node) { return solver.solve(node); });
    }
};

}  // namespace

std::unique_ptr<const Solver> make_robust_bcp_solver() {
    return std::make_unique<RobustBcpSolver>();
}

}  // namespace routebench
