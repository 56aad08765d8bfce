#include "solvers/methods/johnson-wohlk-2009/set_partitioning.hpp"

#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/local_search/annealing.hpp"
#include "solvers/methods/johnson-wohlk-2009/iterative.hpp"
#include "solvers/methods/johnson-wohlk-2009/preferable_followers.hpp"
#include "solvers/methods/johnson-wohlk-2009/two_phase.hpp"

namespace routebench {
namespace {

using Method = PartitioningMethod;

const std::vector<std::string> lp_names{"primal", "primal-dual", "pure-primal-dual"};
/// In the order of PoolBranching, then CBC's own rule.
const std::vector<std::string> branching_names{"variable", "sos", "follow-on", "cbc"};

std::vector<ParameterSpec> parameters_of(Method method) {
    std::vector<ParameterSpec> specs{
        flag_parameter("clique_cuts", method != Method::full, "Separate clique cuts")};
    if (method == Method::full) {
        return specs;
    }
    const auto rules = branching_names.end() - (method == Method::iterative ? 1 : 0);
    specs.insert(
        specs.end(),
        {{.name = "lp",
          .default_value = "primal-dual",
          .choices = lp_names,
          .help = "The subproblem simplex that solves the LP. `primal-dual` adds our guard against stalling "
                  "to the pure one"},
         count_parameter("subproblem_routes", 1000, 1, 1e7, "The routes that enter each of its subproblems"),
         {.name = "branching",
          .default_value = "follow-on",
          .choices = {branching_names.begin(), rules},
          .help =
              "The branching rule. CBC's own search heeds neither `nodes`, `node_order` nor `candidates`"},
         count_parameter("candidates", PoolSearchSettings{}.candidates, 1, 1000,
                         "Branches tried by a few pivots; 1 takes the most fractional"),
         flag_parameter("fixing", true,
                        "Drop the routes whose reduced cost exceeds the gap; the paper does not"),
         flag_parameter("sifting", true,
                        "Ours: hold only some routes of a tree in the LP, and price the rest in"),
         flag_parameter("cuts_by_phase", false,
                        method == Method::iterative ? "Clique cuts go one level deeper with each restart"
                                                    : "Clique cuts only in the second phase")});
    if (method == Method::iterative) {
        specs.insert(
            specs.end(),
            {flag_parameter("thresholds", false,
                            "Choose the routes for the subset by a rising threshold, and not by sorting"),
             flag_parameter("mark_all", false,
                            "A node marks all routes of negative reduced cost, and not its best 2 w_b"),
             flag_parameter("lagrangian_bounds", true, "Ours: a node that marks routes still gets a bound")});
    } else {
        specs.push_back(flag_parameter("start_from_basis", false,
                                       "Start the small MIP from the LP's basis, unless CBC solves it"));
    }
    if (method == Method::follow_on) {
        specs.push_back(count_parameter("criterion", 3, 1, windowed::criterion_count,
                                        "Which edges may follow each other"));
        return specs;
    }
    specs.push_back(flag_parameter("lp_only", false, "Stop after the LP, with the status `bound`"));
    specs.push_back(starting_effort_parameter(0));
    const std::vector<ParameterSpec> tree = TreeSettings::parameters(NodeOrder::depth_first);
    specs.insert(specs.end(), tree.begin(), tree.end());
    return specs;
}

std::map<std::string, std::string> paper_settings_of(Method method) {
    // Section 4 finds no cuts the fastest for the whole MIP, which is the default.
    if (method == Method::full) {
        return {};
    }
    std::map<std::string, std::string> paper{{"lp", "pure-primal-dual"},
                                             {"candidates", "1"},
                                             {"fixing", "false"},
                                             {"sifting", "false"},
                                             {"cuts_by_phase", "true"}};
    if (method == Method::iterative) {
        paper.insert({{"thresholds", "true"}, {"mark_all", "true"}, {"lagrangian_bounds", "false"}});
    } else {
        paper.emplace("start_from_basis", "true");
    }
    return paper;
}

std::vector<StatisticSpec> statistics_of(Method method) {
    std::vector<StatisticSpec> specs{
        {"routes", "The feasible orders of edges, which the paper's Table 1 calls columns"},
        {"distinct_routes", "The sets of edges among them, which the pool holds"},
        {"density_percent", "The share of non-zeros in the matrix of all orders"},
        {"generation_seconds", "The time of generating them"},
    };
    std::ranges::move(Tree::statistics(), std::back_inserter(specs));
    if (method != Method::full) {
        specs.insert(specs.end(), {{"lp_seconds", "The time of the LP relaxation"},
                                   {"subproblems", "The subproblems that solved it"},
                                   {"marked_routes", "The routes that entered one"},
                                   {"routes_left", "The pool after reduced-cost fixing"}});
    }
    if (method == Method::two_phase || method == Method::iterative) {
        specs.insert(specs.end(), {{"heuristic_seconds", "The time of the starting heuristic"},
                                   {"first_solution", "The cost of its solution"}});
    }
    if (method == Method::two_phase || method == Method::follow_on) {
        specs.insert(specs.end(), {{"first_phase_seconds", "The time of the small MIP"},
                                   {"first_phase_cost", "The cost of its solution"}});
    }
    if (method == Method::iterative) {
        specs.insert(specs.end(), {{"restarts", "The trees after the first"},
                                   {"subset_routes", "The routes of the last tree"}});
    } else {
        specs.push_back({"mip_nodes", "CBC's nodes"});
    }
    return specs;
}

SolverInfo describe(Method method) {
    const std::array<std::array<std::string, 3>, 4> texts{
        {{"sp-full", "Set partitioning over all routes, handed whole to CBC", "sections 2.1 and 4"},
         {"sp-two-phase", "Set partitioning over all routes, started from a small MIP's solution",
          "section 2.3"},
         {"sp-iterative", "Set partitioning by branch-and-cut on a growing subset of all routes",
          "section 2.4"},
         {"follow-on", "The two-phase method over the routes in which near edges follow each other",
          "section 3"}}};
    const auto& [name, summary, section] = texts.at(static_cast<std::size_t>(method));
    return {.name = name,
            .summary = summary,
            .source = "Johnson and Wøhlk 2009, " + section,
            .parameters = parameters_of(method),
            .effort = method == Method::full ? 500.0 : 100.0,
            .handles = {Feature::roads, Feature::windows},
            .needs = {Feature::roads, Feature::windows},
            .presets = paper_and_tuned(paper_settings_of(method)),
            .statistics = statistics_of(method)};
}

windowed::Settings settings_from(const Parameters& parameters, Method method) {
    const bool by_cbc = parameters.choice("branching") == "cbc";
    const bool iterative = method == Method::iterative;
    return {
        .method = parameters.choice_among<SubproblemMethod>("lp", lp_names),
        .subproblem_routes = parameters.count("subproblem_routes"),
        .by_cbc = by_cbc,
        .search = {.branching = by_cbc ? PoolBranching::variable
                                       : parameters.choice_among<PoolBranching>("branching", branching_names),
                   .candidates = parameters.count("candidates"),
                   .clique_cuts = parameters.flag("clique_cuts"),
                   .fixing = parameters.flag("fixing"),
                   .sifting = parameters.flag("sifting"),
                   .mark_all = iterative && parameters.flag("mark_all"),
                   .lagrangian_bounds = !iterative || parameters.flag("lagrangian_bounds")},
        .tree = method == Method::follow_on ? TreeSettings{NodeOrder::depth_first}
                                            : TreeSettings::from(parameters),
        .cuts_by_phase = parameters.flag("cuts_by_phase"),
        .start_from_basis = !iterative && parameters.flag("start_from_basis"),
        .thresholds = iterative && parameters.flag("thresholds")};
}

/// A heuristic's bounds hold only for its own routes.
class WithoutBounds final : public ProgressSink {
public:
    explicit WithoutBounds(ProgressSink& next) : next_(next) {}

    void lower_bound(Cost /*bound*/) override {}
    void root_bound(Cost /*bound*/) override {}
    void solution(const Solution& solution, Cost cost) override { next_.solution(solution, cost); }
    void stats(const Measures& measures) override { next_.stats(measures); }
    void trace(const Measures& /*measures*/) override {}

private:
    ProgressSink& next_;
};

class SetPartitioningSolver final : public ScaledCostSolver {
public:
    explicit SetPartitioningSolver(Method method) : ScaledCostSolver(describe(method)), method_(method) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& instance, const Parameters& parameters,
                                    const Context& context) const override {
        const Services services = services_of(instance, context);
        Incumbent incumbent(services, context.progress);
        if (method_ == Method::follow_on) {
            return follow_on(instance.network(), services, parameters, incumbent, context);
        }
        if (method_ != Method::full && parameters.count("heuristic_iterations") > 0) {
            find_starting_solution(services, parameters, incumbent, context);
        }
        RoutePool pool = windowed::generate_routes(services, windowed::feasible_followers(services), context);
        if (method_ == Method::full) {
            Tree tree(incumbent, {}, context);
            const PoolProgram program(services, std::move(pool), incumbent.artificial_price());
            return windowed::solve_by_cbc(program, parameters.flag("clique_cuts"), incumbent, tree);
        }
        const windowed::Settings settings = settings_from(parameters, method_);
        Tree tree(incumbent, settings.tree, context);
        windowed::Relaxation relaxation(services, std::move(pool), settings, incumbent, tree.node_context());
        if (parameters.flag("lp_only")) {
            return Status::bound;
        }
        return (method_ == Method::iterative ? windowed::solve_iteratively : windowed::solve_in_two_phases)(
            relaxation, settings, incumbent, tree);
    }

    static Status follow_on(const RoadNetwork& network, const Services& services,
                            const Parameters& parameters, Incumbent& incumbent, const Context& context) {
        WithoutBounds sink(context.progress);
        const Context inner = context.reporting_to(sink);
        const windowed::Settings settings = settings_from(parameters, Method::follow_on);
        RoutePool pool =
            windowed::generate_routes(services,
                                      windowed::preferable_followers(
                                          network, services, parameters.count("criterion"), context.deadline),
                                      context);
        Tree tree(incumbent, settings.tree, inner);
        windowed::Relaxation relaxation(services, std::move(pool), settings, incumbent, tree.node_context());
        windowed::solve_in_two_phases(relaxation, settings, incumbent, tree);
        // Without a solution it has given up, which proves nothing.
        return incumbent.solution() ? Status::feasible : Status::time_limit;
    }

    Method method_;
};

}  // namespace

std::unique_ptr<const Solver> make_set_partitioning_solver(PartitioningMethod method) {
    return std::make_unique<SetPartitioningSolver>(method);
}

}  // namespace routebench
