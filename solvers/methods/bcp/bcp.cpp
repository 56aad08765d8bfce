#include "solvers/methods/bcp/bcp.hpp"

#include <optional>

#include "solvers/certificates/certificate_draft.hpp"
#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/cuts/deadheading/one_index_program.hpp"
#include "solvers/methods/bcp/node_solver.hpp"

namespace routebench {
namespace {

constexpr std::size_t usual_heuristic_iterations = 400;
/// The one-index LP gets at most this share of the time.
constexpr double share_of_time_for_one_index = 0.2;

const std::vector<std::string> cut_memory_names{"services", "moves", "automatic"};

std::vector<StatisticSpec> bcp_statistics() {
    std::vector<StatisticSpec> all{
        {"heuristic_seconds", "Time in the heuristic"},
        {"first_solution", "The cost after the heuristic's first run"},
        {"one_index_seconds", "Time for the one-index bound"},
        {"move_lp_seconds", "Time for the bound from the moves alone, which is part of the root's"},
        {"dives", "Dives for a solution"},
        {"diving_seconds", "Time in them"},
        {"fleet_cuts", "Capacity cuts by vehicle type added to the master"},
        {"root_seconds", "Time at the root, after the heuristic's first run and the one-index bound"},
        {"crossing_cuts", "Capacity and odd cuts added to the master"},
        {"rank_one_cuts", "Rank-1 cuts added to the master"},
        {"roll_backs", "Rounds of cuts that were taken back, since they made pricing too slow"},
        {"fixing_seconds", "Time in reduced-cost fixing, with enumeration"},
        {"enumerations", "Enumerations that gave a pool"},
        {"enumeration_seconds", "Time in enumeration"},
        {"partition_nodes", "Nodes of set partitioning over the pools"},
        {"partition_seconds", "Time in set partitioning"},
        {"branching_seconds", "Time in strong branching"}};
    for (const auto& more :
         {Tree::statistics(), ColumnGeneration::statistics(), DeadheadSeparator::statistics()}) {
        all.insert(all.end(), more.begin(), more.end());
    }
    return all;
}

SolverInfo describe() {
    using enum Feature;
    const bcp::Settings usual;
    SolverInfo info{
        .name = "bcp",
        .summary =
            "Branch-cut-and-price over ng-routes with rank-1 cuts and route enumeration, for every problem",
        .source = "ours, after Pecin, Pessoa, Poggi and Uchoa 2017 and Pecin and Uchoa 2019",
        .parameters =
            {count_parameter("neighbours", usual.neighbours, 1, 1e6,
                             "The first size of each ng-neighbourhood"),
             count_parameter("most_neighbours", usual.most_neighbours, 1, 1e6,
                             "The size to which the LP's cycles may grow them"),
             flag_parameter("bidirectional", usual.bidirectional, "Label from both ends of a route"),
             flag_parameter("heuristic_pricing", usual.heuristic_pricing,
                            "Try two beam searches, the second wider, before each exact pricing"),
             flag_parameter("automatic_smoothing", usual.loop.automatic_smoothing,
                            "Adapt the weight, which starts at `smoothing`, to the subgradient"),
             flag_parameter("capacity_cuts", usual.capacity_cuts, "Rounded capacity cuts"),
             flag_parameter("odd_cuts", usual.odd_cuts, "For arc routing: cuts around sets of odd degree"),
             flag_parameter("one_index", usual.one_index,
                            "On undirected roads: start from the bound and the cuts of `one-index`"),
             count_parameter("rank_one_rows", usual.rank_one_rows, 0, 5,
                             "The most rows in a rank-1 cut; below 3 there are no such cuts"),
             flag_parameter("fixing", usual.fixing, "Reduced-cost fixing of moves, which enumeration needs"),
             count_parameter("enumerated_routes", usual.enumerated_routes, 0, 1e8,
                             "An enumeration gives up beyond so many routes; 0 for none at all"),
             count_parameter("mip_routes", usual.mip_routes, 0, 1e8,
                             "A node with no more routes than this is solved as a MIP"),
             count_parameter("candidates", usual.candidates, 1, 1000,
                             "The most candidates for strong branching; a cheap node gets fewer"),
             count_parameter("buckets", usual.labelling.buckets, 0, 1e5,
                             "The most buckets of a labelling; 0 adapts them to the number of labels"),
             flag_parameter(
                 "time_buckets", usual.labelling.time_buckets,
                 "Where windows bind, file labels by time, and leave out the load while that works"),
             flag_parameter("enumeration_from_both_ends", usual.labelling.enumeration_from_both_ends,
                            "Enumerate halves of routes, and join them"),
             flag_parameter("move_lp", usual.move_lp,
                            "Start from the bound, cuts and duals of an LP over moves instead of routes"),
             {.name = "cut_memory",
              .default_value = std::string("automatic"),
              .choices = cut_memory_names,
              .help = "What a rank-1 cut remembers; `automatic` turns from services to moves when pricing "
                      "gets slow"},
             flag_parameter("fleet_cuts", usual.fleet_cuts,
                            "With several types of vehicle or depots: capacity cuts that tell them apart"),
             flag_parameter("diving", usual.diving,
                            "Look for solutions by fixing the LP's routes one by one"),
             flag_parameter("dense_simplex", usual.dense_simplex,
                            "Solve the master with a dense basis inverse, and with CLP only if that fails"),
             flag_parameter("cluster_branching", usual.cluster_branching,
                            "Also branch on the moves across clusters of near locations"),
             starting_effort_parameter(usual_heuristic_iterations)},
        .effort = 200,
        .handles = {roads, points, one_way_links, service_costs, required_vertices, asymmetric_distances,
                    windows, duration_limit, uncertain_demand, open_routes, several_types, several_depots,
                    limited_fleet, fixed_costs},
        .statistics = bcp_statistics()};
    for (const auto& more :
         {TreeSettings::parameters(NodeOrder::best_bound), LoopSettings::parameters(usual.loop)}) {
        info.parameters.insert(info.parameters.end(), more.begin(), more.end());
    }
    return info;
}

bcp::Settings settings_from(const Parameters& parameters) {
    bcp::Settings settings{
        .neighbours = parameters.count("neighbours"),
        .most_neighbours = parameters.count("most_neighbours"),
        .bidirectional = parameters.flag("bidirectional"),
        .heuristic_pricing = parameters.flag("heuristic_pricing"),
        .loop = LoopSettings::from(parameters),
        .capacity_cuts = parameters.flag("capacity_cuts"),
        .odd_cuts = parameters.flag("odd_cuts"),
        .one_index = parameters.flag("one_index"),
        .rank_one_rows = parameters.count("rank_one_rows"),
        .fixing = parameters.flag("fixing"),
        .enumerated_routes = parameters.count("enumerated_routes"),
        .mip_routes = parameters.count("mip_routes"),
        .candidates = parameters.count("candidates"),
        .labelling = {parameters.count("buckets"), parameters.flag("time_buckets"),
                      parameters.flag("enumeration_from_both_ends")},
        .move_lp = parameters.flag("move_lp"),
        .cut_memory = parameters.choice_among<bcp::CutMemory>("cut_memory", cut_memory_names),
        .fleet_cuts = parameters.flag("fleet_cuts"),
        .diving = parameters.flag("diving"),
        .dense_simplex = parameters.flag("dense_simplex"),
        .cluster_branching = parameters.flag("cluster_branching")};
    settings.loop.automatic_smoothing = parameters.flag("automatic_smoothing");
    return settings;
}

/// The one-index LP relaxes the plain CARP, to whose cost windows, a limit on duration and failures only add.
/// Any other feature may break its assumptions. Without time for it, there is no bound.
OneIndexBound one_index_bound(const Instance& instance, bcp::ProofTree* proof, const Context& context) {
    using enum Feature;
    if (!Features{roads, windows, duration_limit, uncertain_demand}.includes(instance.features())) {
        return {};
    }
    const Stopwatch watch;
    Context inner = context;
    inner.deadline = Deadline(share_of_time_for_one_index * context.deadline.seconds_left());
    OneIndexBound result;
    DeadheadSeparator separator(instance, Separation::heuristic, inner);
    try {
        result = solve_one_index_program(instance, separator, inner);
    } catch (const DeadlineReached&) {
        // The bounds that it has reported hold, and the run's own time need not be up.
    }
    if (proof != nullptr) {
        proof->offer_at_root(one_index_duals(instance, separator));
    }
    context.deadline.check();
    context.progress.stats({{"one_index_seconds", watch.seconds()}});
    return result;
}

class BcpSolver final : public ScaledCostSolver, public CertifyingSolver {
public:
    BcpSolver() : ScaledCostSolver(describe()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& given, const Parameters& parameters,
                                    const Context& context) const override {
        const Instance instance = with_usable_capacity(given);
        const Services services = services_of(instance, context);
        Incumbent incumbent(services, context.progress);
        if (certificate_sink(context.progress) == nullptr || instance.has(Feature::uncertain_demand)) {
            return search(instance, services, parameters, incumbent, nullptr, context);
        }
        bcp::ProofTree proof(instance, services);
        Status status = Status::crashed;
        run_and_certify(
            context, [&] { status = search(instance, services, parameters, incumbent, &proof, context); },
            [&] { return proof.certificate(incumbent); });
        return status;
    }

    static Status search(const Instance& instance, const Services& services, const Parameters& parameters,
                         Incumbent& incumbent, bcp::ProofTree* proof, const Context& context) {
        bcp::Settings settings = settings_from(parameters);
        if (proof != nullptr) {
            // A certificate can state none of these.
            settings.fixing = false;
            settings.fleet_cuts = false;
            settings.cut_memory = bcp::CutMemory::services;
        }
        Tree tree(incumbent, TreeSettings::from(parameters), context);
        const Context& inner = tree.node_context();

        const OneIndexBound first =
            settings.one_index ? one_index_bound(instance, proof, inner) : OneIndexBound{};
        bcp::PrimalSearch primal(services, parameters.count("heuristic_iterations"), incumbent, inner);
        primal.start(first.bound);
        bcp::NodeSolver solver(instance, services, settings, first.binding_cuts, primal, incumbent, inner);
        if (proof != nullptr) {
            solver.record_in(*proof);
        }
        return tree.prove_or_explain([&](const Node& node) { return solver.solve(node); });
    }
};

}  // namespace

std::unique_ptr<const Solver> make_bcp_solver() {
    return std::make_unique<BcpSolver>();
}

}  // namespace routebench
