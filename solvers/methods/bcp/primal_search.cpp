#include "solvers/methods/bcp/primal_search.hpp"

#include <algorithm>

namespace routebench::bcp {
namespace {

/// A small instance needs far fewer iterations for each service.
constexpr std::size_t full_effort_from = 60;
constexpr std::size_t starting_rounds = 2;
/// An iteration takes about 1,000 units of work, so it starts with a seventh of the time. Each round in a row
/// that finds nothing adds a share of that to the work which the next must wait for.
constexpr double work_for_an_iteration = 6000;
constexpr double surcharge_when_idle = 0.25;
constexpr double heat_after_a_dive = 0.2;
/// An iteration takes this many times as long where time matters.
constexpr double cost_of_time = 3;
/// It gets up to twice as much if the gap is wider than this share, and down to half if it is narrower.
constexpr double usual_gap = 0.002;
/// A round has at least this share of the iterations so far, up to a limit for each service.
constexpr double growth = 0.25;
constexpr double longest_round = 5000;

}  // namespace

std::vector<Route> largest_routes(const Services& services, std::vector<RouteValue> solution) {
    std::ranges::stable_sort(solution, std::greater(), &RouteValue::value);
    std::vector<Route> routes;
    std::vector<bool> served(services.service_count);
    for (const RouteValue& route : solution) {
        const std::vector<Visit>& visits = route.column->visits;
        const auto taken =
            std::ranges::count_if(visits, [&](const Visit& visit) { return served[visit.service]; });
        if (3 * taken <= std::ssize(visits)) {
            routes.push_back(route.column->route());
            std::ranges::for_each(visits, [&](const Visit& visit) { served[visit.service] = true; });
        }
    }
    return routes;
}

PrimalSearch::PrimalSearch(const Services& services, std::size_t effort, Incumbent& incumbent,
                           const Context& context)
    : services_(services),
      incumbent_(incumbent),
      context_(context),
      first_iterations_(effort * services.service_count * std::min(services.service_count, full_effort_from) /
                        full_effort_from) {
    if (effort > 0) {
        annealing_.emplace(services, incumbent, context);
    }
}

void PrimalSearch::anneal(const Solution& start, const Annealing::Round& round, Cost bound) {
    const Stopwatch watch;
    const auto is_open = [&] { return bound < incumbent_.cutoff(); };
    if (is_open()) {
        annealing_->anneal(start, round, incumbent_.rounded(bound));
    }
    if (is_open() && ++rounds_ >= starting_rounds) {
        annealing_->recombine();
    }
    seconds_ += watch.seconds();
    context_.progress.stats({{"heuristic_seconds", seconds_}});
}

void PrimalSearch::start(Cost bound) {
    for (std::size_t round = 0; annealing_ && round < starting_rounds; ++round) {
        anneal({}, {first_iterations_ / starting_rounds}, bound);
    }
    context_.progress.stats({{"first_solution", incumbent_.cost()}});
}

void PrimalSearch::complete(std::vector<Route> routes, Cost bound) {
    if (annealing_) {
        anneal({std::move(routes)},
               {.iterations = first_iterations_ / starting_rounds, .heat = heat_after_a_dive}, bound);
    }
}

void PrimalSearch::keep_up_with(double work, const std::vector<RouteValue>& solution, Cost bound) {
    const double length = std::min(longest_round * static_cast<double>(services_.service_count),
                                   growth * (iterations_ + 2 * static_cast<double>(first_iterations_)) + 1);
    // Fixing and enumeration gain most from a better solution while the gap is wide.
    const double gap = (incumbent_.cost() - bound) / std::max(bound, 1.0);
    const double price = work_for_an_iteration * (services_.timings.empty() ? 1 : cost_of_time) *
                         std::clamp(usual_gap / gap, 0.5, 2.0) * length *
                         (1 + surcharge_when_idle * static_cast<double>(idle_rounds_));
    if (!annealing_ || work < work_paid_ + price) {
        return;
    }
    work_paid_ += price;
    iterations_ += length;
    Solution start = incumbent_.solution().value_or(Solution{});
    Annealing::Round round{static_cast<std::size_t>(length)};
    if (rounds_ % 2 == 0) {
        start = {largest_routes(services_, solution)};
        round.heat = 0.4;
    }
    const Cost before = incumbent_.cost();
    anneal(start, round, bound);
    idle_rounds_ = incumbent_.cost() < before ? 0 : idle_rounds_ + 1;
}

}  // namespace routebench::bcp
