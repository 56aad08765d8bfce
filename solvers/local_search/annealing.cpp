#include "solvers/local_search/annealing.hpp"

#include <cmath>
#include <utility>

#include "solvers/local_search/recreate.hpp"
#include "solvers/local_search/ruin.hpp"
#include "solvers/pools/best_partition.hpp"

namespace routebench {
namespace {

/// In typical steps between services.
constexpr double first_temperature = 0.7;
constexpr double last_temperature = 0.02;
/// The temperature and the penalty change, and the clock is read, after so many iterations.
constexpr std::size_t iterations_in_a_stage = 64;
constexpr double wanted_feasible_share = 0.5;
constexpr double penalty_change = 1.05;
/// The routes of solutions this near to the round's best are kept, in this last part of the round.
constexpr double pooled_excess = 0.004;
constexpr double pooled_part = 0.7;
constexpr std::size_t most_pooled_routes = 60'000;
/// Longer routes hardly ever fit together.
constexpr std::size_t longest_mean_route_pooled = 40;
constexpr std::size_t routes_recombined = 3000;
/// So recombining takes about as long as annealing, at most.
constexpr std::size_t iterations_for_a_pivot = 20;
/// An exact method's iterations are spread over so many rounds. A fleet that is nearly full may need more
/// before there is any solution.
constexpr std::size_t starting_rounds = 4;
constexpr std::size_t most_starting_rounds = 12;

}  // namespace

class Annealing::Search {
public:
    Search(const Services& services, Incumbent& incumbent, const Context& context)
        : services_(services),
          incumbent_(incumbent),
          context_(context),
          random_(context.seed),
          neighbours_(services, context.deadline),
          costs_(services),
          plan_(services, costs_),
          ruin_(services, neighbours_, costs_, plan_, random_),
          recreate_(services, neighbours_, costs_, plan_, random_) {
        double demand = 0;
        for (ServiceId service = 0; service < services.service_count; ++service) {
            demand += static_cast<double>(services.demand(service));
        }
        const Vehicle& most_expensive = *std::ranges::max_element(services.vehicles, {}, &Vehicle::unit_cost);
        step_ = std::max(neighbours_.typical_step() * most_expensive.unit_cost, 1e-9 * incumbent.cutoff());
        penalty_ = step_ * static_cast<double>(services.service_count) / demand;
        if (services.service_count <= most_pooled_services) {
            seen_.emplace(services.service_count);
        }
    }

    void anneal(const Solution& start, const Round& round, Cost good_enough) {
        const Stopwatch watch;
        plan_.load(start);
        // At this penalty an overload is a last resort, so the first plan is feasible if that is easy.
        recreate_.apply(defect_cost_, no_index);
        plan_.commit();
        current_ = plan_.value();
        best_cost_ = infinity;
        note_current(0);
        offer_best();
        double progress = 0;
        for (std::size_t done = 0; progress < 1 && best_cost_ > good_enough && !context_.deadline.passed();) {
            const double hottest = std::max(round.heat * first_temperature, last_temperature);
            const double temperature = step_ * hottest * std::pow(last_temperature / hottest, progress);
            const std::size_t count = std::min(iterations_in_a_stage, round.iterations - done);
            run_stage(count, temperature, progress);
            done += count;
            iterations_since_recombining_ += count;
            progress = done == round.iterations
                           ? 1
                           : std::max(static_cast<double>(done) / static_cast<double>(round.iterations),
                                      watch.seconds() / round.seconds);
        }
        offer_best();
        context_.deadline.check();
    }

    void recombine(double seconds) {
        const std::optional<Solution>& best = incumbent_.solution();
        if (!seen_ || seen_->size() == 0 ||
            (best && services_.service_count > longest_mean_route_pooled * best->routes.size())) {
            return;
        }
        for (const Route& route : best ? best->routes : std::vector<Route>()) {
            seen_->offer(route, services_.cost_of(route));
        }
        const std::size_t pivots = std::exchange(iterations_since_recombining_, 0) / iterations_for_a_pivot;
        Context limited = context_;
        limited.deadline = Deadline(std::min(seconds, context_.deadline.seconds_left()));
        try {
            find_best_partition(services_, seen_->pool(), {}, {routes_recombined, pivots}, incumbent_,
                                limited);
        } catch (const DeadlineReached&) {
            context_.deadline.check();
        }
        if (seen_->size() >= most_pooled_routes) {
            seen_.emplace(services_.service_count);
        }
    }

private:
    [[nodiscard]] Cost penalised(const FleetPlan::Value& value) const {
        return value.cost + penalty_ * static_cast<double>(value.excess) +
               defect_cost_ * static_cast<double>(value.defects);
    }

    void run_stage(std::size_t iterations, double temperature, double progress) {
        std::size_t feasible = 0;
        for (std::size_t iteration = 0; iteration < iterations; ++iteration) {
            recreate_.apply(penalty_, ruin_.apply());
            const FleetPlan::Value value = plan_.value();
            const bool accepted =
                penalised(value) < penalised(current_) - temperature * std::log(1 - random_.fraction());
            if (accepted || (value.is_feasible() && value.cost < best_cost_)) {
                current_ = value;
                note_current(progress);
                plan_.commit();
            } else {
                plan_.undo();
            }
            feasible += current_.excess == 0 ? 1 : 0;
        }
        const bool too_seldom =
            static_cast<double>(feasible) < wanted_feasible_share * static_cast<double>(iterations);
        penalty_ = std::clamp(too_seldom ? penalty_ * penalty_change : penalty_ / penalty_change,
                              1e-9 * step_ / static_cast<double>(services_.capacity), defect_cost_);
    }

    void note_current(double progress) {
        if (current_.is_feasible() && current_.cost < best_cost_) {
            best_cost_ = current_.cost;
            if (best_cost_ < incumbent_.cost()) {
                unreported_ = plan_.solution();
            }
        }
        if (!seen_ || progress < 1 - pooled_part || current_.cost > best_cost_ * (1 + pooled_excess) ||
            seen_->size() >= most_pooled_routes) {
            return;
        }
        for (const std::size_t index : plan_.touched()) {
            const Tour& tour = plan_.tours()[index];
            const Vehicle& vehicle = services_.vehicles[tour.vehicle_type];
            if (tour.size() > 0 && tour.size() <= 2 * longest_mean_route_pooled &&
                tour.load() <= vehicle.capacity) {
                seen_->offer(costs_.route_of(tour), vehicle.fixed_cost + vehicle.unit_cost * tour.length);
            }
        }
    }

    void offer_best() {
        if (unreported_) {
            incumbent_.offer(*unreported_);
            unreported_.reset();
        }
    }

    const Services& services_;
    Incumbent& incumbent_;
    const Context& context_;
    Random random_;
    Neighbours neighbours_;
    TourCosts costs_;
    FleetPlan plan_;
    Ruin ruin_;
    Recreate recreate_;
    Cost defect_cost_ = incumbent_.artificial_price();
    Cost step_ = 0;
    Cost penalty_ = 0;
    FleetPlan::Value current_;
    /// Of this round.
    Cost best_cost_ = infinity;
    std::optional<Solution> unreported_;
    std::optional<RouteCollector> seen_;
    std::size_t iterations_since_recombining_ = 0;
};

Annealing::Annealing(const Services& services, Incumbent& incumbent, const Context& context)
    : search_(std::make_unique<Search>(services, incumbent, context)) {}

Annealing::~Annealing() = default;

void Annealing::anneal(const Solution& start, const Round& round, Cost good_enough) {
    search_->anneal(start, round, good_enough);
}

void Annealing::recombine(double seconds) {
    search_->recombine(seconds);
}

ParameterSpec starting_effort_parameter(std::size_t usual) {
    return count_parameter(
        "heuristic_iterations", usual, 0, 1e9,
        "Iterations of `heuristic` for each service, for a first solution; 0 starts without one");
}

void find_starting_solution(const Services& services, const Parameters& parameters, Incumbent& incumbent,
                            const Context& context) {
    const Stopwatch watch;
    // A small instance needs far fewer for each service.
    constexpr std::size_t full_effort_from = 50;
    const std::size_t count = services.service_count;
    const std::size_t iterations = parameters.count("heuristic_iterations") * count *
                                   std::min(count, full_effort_from) / full_effort_from;
    if (parameters.count("heuristic_iterations") > 0) {
        Annealing annealing(services, incumbent, context);
        for (std::size_t round = 0; round < (incumbent.solution() ? starting_rounds : most_starting_rounds);
             ++round) {
            annealing.anneal({}, {iterations / starting_rounds});
        }
        annealing.recombine();
    }
    context.progress.stats({{"heuristic_seconds", watch.seconds()}, {"first_solution", incumbent.cost()}});
}

}  // namespace routebench
