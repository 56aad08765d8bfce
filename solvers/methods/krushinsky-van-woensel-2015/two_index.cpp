#include "solvers/methods/krushinsky-van-woensel-2015/two_index.hpp"

#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/core/services/route_loads.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/compact.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/node_solver.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/static_rows.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/tours.hpp"

namespace routebench {
namespace {

constexpr std::size_t usual_heuristic_iterations = 200;
const std::vector<std::string> branching_names{"fractional",       "weighted-fractional", "entropy",
                                               "weighted-entropy", "vertex-flows",        "cuts"};
const std::vector<std::string> symmetry_names{"none", "demands", "surrogates"};
const std::vector<Problem> problems{Problem::md_carp, Problem::carp};

SolverInfo describe() {
    const two_index::CutSettings cuts;
    SolverInfo info{
        .name = "two-index",
        .summary = "Branch-and-cut on a model with variables for each arc and tour",
        .source = "Krushinsky and Van Woensel 2015, sections 2 to 4",
        .problems = problems,
        .parameters = {count_parameter(
                           "subtour_cuts", cuts.subtour_cuts, 0, 1e9,
                           "Most cuts (19) on fractional solutions at a node; whole ones always get theirs"),
                       flag_parameter("bridges", true, "O- and V-bridge inequalities (20)"),
                       count_parameter("ci1_levels", cuts.aggregated_levels, 0, 1e9,
                                       "The levels of the tree at which CI1 (21) is separated"),
                       flag_parameter("tour_subsets", cuts.tour_subsets, "Cuts (22), on the sets of CI1"),
                       count_parameter("ci2_cuts", cuts.least_load_cuts, 0, 1e9,
                                       "Most cuts CI2 (24) at a node"),
                       flag_parameter("ci3", cuts.tour_capacity, "Cuts CI3 (A.4)"),
                       flag_parameter("summed_cuts", cuts.summed,
                                      "Ours: bound the root by the model summed over the tours, and add "
                                      "R-odd cuts for two-way streets"),
                       {.name = "separation",
                        .default_value = "combinatorial",
                        .choices = {"combinatorial", "milp"},
                        .help = "By minimum cuts and heuristics, or by the MILPs of Appendix B"},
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
                       starting_effort_parameter(usual_heuristic_iterations)},
        .effort = 200};
    const std::vector<ParameterSpec> tree = TreeSettings::parameters(NodeOrder::best_bound);
    info.parameters.insert(info.parameters.end(), tree.begin(), tree.end());
    return info;
}

SolverInfo describe_compact() {
    return {"two-index-compact",
            "The polynomial model with a spanning tree for each tour, handed to CBC",
            "Krushinsky and Van Woensel 2015, section 2",
            problems,
            {starting_effort_parameter(0)},
            1000};
}

Status branch_and_cut(const two_index::Model& model, const Parameters& parameters, Incumbent& incumbent,
                      const Context& context) {
    lp::MipModel formulation = model.formulation();
    const auto append = [&](const std::vector<lp::Row>& rows) {
        formulation.rows.insert(formulation.rows.end(), rows.begin(), rows.end());
    };
    if (parameters.flag("bridges")) {
        append(two_index::bridge_inequalities(model, context.deadline));
    }
    append(two_index::symmetry_rows(model,
                                    parameters.choice_among<two_index::Symmetry>("symmetry", symmetry_names),
                                    parameters.real("surrogate_epsilon")));
    const two_index::Settings settings{
        {parameters.count("subtour_cuts"), parameters.count("ci2_cuts"), parameters.count("ci1_levels"),
         parameters.flag("tour_subsets"), parameters.flag("ci3"), parameters.choice("separation") == "milp",
         parameters.flag("summed_cuts")},
        parameters.choice_among<two_index::Branching>("branching", branching_names),
        parameters.flag("rounding")};
    Tree tree(incumbent, TreeSettings::from(parameters), context);
    two_index::NodeSolver solver(model, std::move(formulation), settings, incumbent, tree.node_context());
    return tree.prove([&](const Node& node) { return solver.solve(node); });
}

Status solve_compact(const two_index::Model& model, Incumbent& incumbent, const Context& context) {
    lp::MipModel formulation = model.formulation();
    two_index::add_spanning_trees(model, formulation);
    Tree tree(incumbent, {}, context);
    // An overload can hide in CBC's tolerances. Such a point is cut off, and the search made again.
    for (std::size_t rows = 0, nodes = 0; rows < formulation.rows.size();) {
        rows = formulation.rows.size();
        const lp::MipResult result =
            lp::solve_mip(formulation,
                          {.cutoff = incumbent.cutoff(),
                           .least_improvement = 0.99 * incumbent.step(),
                           .general_cuts = true,
                           .on_relaxation = [&](Cost bound) { tree.root_bound(bound); }},
                          context.deadline);
        tree.stats({{"mip_nodes", static_cast<double>(nodes += result.nodes)}});
        for (const std::vector<double>& point : result.solutions) {
            const std::vector<lp::Row> cuts = two_index::overload_cuts(model, point);
            formulation.rows.insert(formulation.rows.end(), cuts.begin(), cuts.end());
            if (cuts.empty()) {
                incumbent.offer(two_index::tours_of(model, point));
            }
        }
        if (result.status == lp::MipStatus::time_limit) {
            return Status::time_limit;
        }
    }
    tree.lower_bound(incumbent.cutoff());
    return incumbent.solution() ? Status::optimal : Status::infeasible;
}

class TwoIndexSolver final : public ScaledCostSolver {
public:
    explicit TwoIndexSolver(bool compact)
        : ScaledCostSolver(compact ? describe_compact() : describe()), compact_(compact) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        const Services services = services_of(instance, context);
        const two_index::Model model(instance, services, context);
        Incumbent incumbent(services, context.progress);
        find_starting_solution(services, parameters, incumbent, context);
        context.progress.stats({{"tours", static_cast<double>(model.tours().size())}});
        return compact_ ? solve_compact(model, incumbent, context)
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
