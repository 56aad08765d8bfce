#include "solvers/methods/heuristic/heuristic.hpp"

#include "solvers/core/services/cost_scaling.hpp"
#include "solvers/local_search/annealing.hpp"

namespace routebench {
namespace {

/// A round's iterations for each service. They double from round to round.
constexpr std::size_t shortest_round = 50;
constexpr std::size_t longest_round = 6400;
/// Without an iteration limit, it plans to use this much of its time, and of that this much for annealing.
constexpr double share_of_time_used = 0.97;
constexpr double share_for_annealing = 0.93;
/// Of the time that is left, before the last round.
constexpr double share_for_recombining = 0.2;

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
                       {"planned_cost",
                        "With `ignore_failures`: the plan's cost if the demands were certain"}},
        .plans_by_limit = true};
}

Status search(const Services& services, const Parameters& parameters, Incumbent& incumbent,
              const Context& context) {
    Annealing annealing(services, incumbent, context);
    const std::size_t limit = parameters.count("iterations");
    const double spare_seconds = (1 - share_of_time_used) * std::min(context.deadline.seconds_left(), 1e9);
    std::size_t done = 0;
    std::size_t idle_rounds = 0;
    double seconds_for_an_iteration = 0;
    bool last = false;
    for (std::size_t length = shortest_round; !last || !incumbent.solution();
         length = std::min(2 * length, longest_round)) {
        Annealing::Round round{length * services.service_count};
        // A round that would leave too little for the next takes all that is left.
        if (limit > done) {
            last = 3 * round.iterations > limit - done;
            round.iterations = last ? limit - done : round.iterations;
        } else if (limit == 0) {
            round.seconds = std::max(spare_seconds / 2,
                                     share_for_annealing * (context.deadline.seconds_left() - spare_seconds));
            last = 2.5 * static_cast<double>(round.iterations) * seconds_for_an_iteration > round.seconds;
            round.iterations *= last ? 3 : 1;
        }
        const Cost before = incumbent.cost();
        const Stopwatch watch;
        annealing.anneal(incumbent.solution().value_or(Solution{}), round);
        seconds_for_an_iteration = watch.seconds() / static_cast<double>(round.iterations);
        last = last || watch.seconds() >= round.seconds;
        if (parameters.flag("set_partitioning")) {
            const double left = context.deadline.seconds_left() - spare_seconds;
            annealing.recombine(limit > 0 ? infinity : (last ? 1 : share_for_recombining) * left);
        }
        done += round.iterations;
        idle_rounds = incumbent.cost() < before ? 0 : idle_rounds + 1;
        last = last || idle_rounds >= parameters.count("patience");
        context.progress.stats({{"iterations", static_cast<double>(done)}});
        context.progress.trace({{"iteration", static_cast<double>(done)}, {"upper_bound", incumbent.cost()}});
        // Without a solution it goes on to its limit, in iterations or in time. With neither it must give up.
        const bool out_of_patience =
            context.deadline.seconds_left() == infinity && idle_rounds >= 2 * parameters.count("patience");
        if (!incumbent.solution() && (limit > 0 ? done >= limit : out_of_patience)) {
            return Status::time_limit;
        }
    }
    return Status::feasible;
}

class HeuristicSolver final : public ScaledCostSolver {
public:
    HeuristicSolver() : ScaledCostSolver(describe()) {}

private:
    [[nodiscard]] Status run_scaled(const Instance& instance, const Parameters& parameters,
                                    const Context& context) const override {
        const Services services = services_of(instance, context);
        Incumbent incumbent(services, context.progress);
        if (!parameters.flag("ignore_failures") || !services.load_costs) {
            return search(services, parameters, incumbent, context);
        }
        // Only the last plan is priced: the cheapest of those on the way would be a choice by failure costs.
        Services certain = services;
        certain.load_costs = nullptr;
        SilentProgress silent;
        Incumbent plan(certain, silent);
        Status status = Status::time_limit;
        try {
            status = search(certain, parameters, plan, context.reporting_to(silent));
        } catch (const DeadlineReached&) {
            status = Status::time_limit;
        }
        if (plan.solution()) {
            incumbent.offer(*plan.solution());
            context.progress.stats({{"planned_cost", plan.cost()}});
        }
        return status;
    }
};

}  // namespace

std::unique_ptr<const Solver> make_heuristic_solver() {
    return std::make_unique<HeuristicSolver>();
}

}  // namespace routebench
