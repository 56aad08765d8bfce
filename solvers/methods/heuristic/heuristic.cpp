#include "solvers/methods/heuristic/heuristic.hpp"

#include <utility>
#include <vector>

#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/methods/heuristic/rounds.hpp"

namespace routebench {
namespace {

/// A matrix for so many takes 32 MB.
constexpr std::size_t most_locations_with_a_matrix = 2000;

SolverInfo describe() {
    using enum Feature;
    return {
        .name = "heuristic",
        .summary = "Ruin and recreate with set partitioning, for every problem",
        .source = "ours, after Christiaens and Vanden Berghe 2020",
        .parameters =
            {count_parameter(
                 "iterations", 0, 0, 1e15,
                 "Stop after so many, whatever the clock says, so that the seed decides the result; 0 "
                 "plans the rounds by the time limit"),
             count_parameter("patience", 6, 1, 1e9,
                             "Stop after so many rounds in a row without a better solution"),
             flag_parameter("set_partitioning", true,
                            "Recombine the routes of good solutions after each round"),
             flag_parameter(
                 "ignore_failures", false,
                 "For carp-sd: plan as if the demands were certain, and report that plan's expected cost")},
        .effort = 20,
        .handles = {roads, points, one_way_links, service_costs, required_vertices, asymmetric_distances,
                    windows, duration_limit, uncertain_demand, open_routes, several_types, several_depots,
                    limited_fleet, fixed_costs},
        .statistics = {{"iterations", "Steps of ruin and recreate"},
                       {"accepted_moves", "Those that were kept and changed the cost"},
                       {"rounds", "Coolings from the first temperature to the last"},
                       {"partitioning_improvements",
                        "Rounds after which set partitioning found a better solution"},
                       {"partitioning_seconds", "Time in set partitioning"},
                       {"planned_cost",
                        "With `ignore_failures`: the plan's cost if the demands were certain"}},
        .plans_by_limit = true};
}

/// Only the last plan is priced: the cheapest of those on the way would be a choice by failure costs.
Status plan_without_failures(const Services& services, const Parameters& parameters, const Context& context) {
    Services certain = services;
    certain.load_costs = nullptr;
    SilentProgress silent;
    BestSolution plan(silent);
    Status status = Status::time_limit;
    try {
        status = run_rounds(certain, Travel(certain), parameters, context.reporting_to(plan));
    } catch (const DeadlineReached&) {
        status = Status::time_limit;
    }
    if (plan.cost() < infinity) {
        context.progress.solution(plan.routes(), services.cost_of(plan.routes()));
        context.progress.stats({{"planned_cost", plan.cost()}});
    }
    return status;
}

class HeuristicSolver final : public ScaledCostSolver {
public:
    HeuristicSolver() : ScaledCostSolver(describe()) {}

protected:
    /// Without a matrix there is no LP, and so nothing to scale.
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const override {
        const bool is_listed =
            instance.has(Feature::points) && instance.data().distances.metric == Metric::matrix;
        if (instance.network().vertex_count() > most_locations_with_a_matrix && !is_listed &&
            !instance.has(Feature::uncertain_demand)) {
            std::vector<Vertex> vertex_at;
            const Services services = services_without_travel(instance, vertex_at);
            if (services.location_count > most_locations_with_a_matrix) {
                return run_rounds(services,
                                  Travel(services, instance, std::move(vertex_at), context.deadline),
                                  parameters, context);
            }
        }
        return ScaledCostSolver::run(instance, parameters, context);
    }

private:
    /// With a matrix, and with costs that suit the LP of set partitioning.
    [[nodiscard]] Status run_scaled(const Instance& instance, const Parameters& parameters,
                                    const Context& context) const override {
        const Services services = services_of(instance, context);
        if (parameters.flag("ignore_failures") && services.load_costs) {
            return plan_without_failures(services, parameters, context);
        }
        std::vector<Vertex> vertex_at;
        services_without_travel(instance, vertex_at);
        return run_rounds(services, Travel(services, instance, std::move(vertex_at), context.deadline),
                          parameters, context);
    }
};

}  // namespace

std::unique_ptr<const Solver> make_heuristic_solver() {
    return std::make_unique<HeuristicSolver>();
}

}  // namespace routebench
