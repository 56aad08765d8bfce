#include "solvers/local_search/recombination.hpp"

#include <algorithm>
#include <utility>

#include "solvers/pools/best_partition.hpp"

namespace routebench {
namespace {

constexpr std::size_t most_pooled_routes = 60000;
/// With more, the search for a partition does not end in the time that it gets.
constexpr std::size_t most_services_recombined = 300;
/// Longer routes hardly ever fit together.
constexpr std::size_t longest_mean_route_pooled = 25;
constexpr std::size_t routes_recombined = 3000;
/// So recombining takes about as long as annealing, at most.
constexpr std::size_t iterations_for_a_pivot = 30;

}  // namespace

Recombination::Recombination(const Services& services, Incumbent& incumbent, const Context& context)
    : services_(services),
      incumbent_(incumbent),
      context_(context),
      seen_(services.service_count <= most_services_recombined
                ? std::make_unique<RouteCollector>(services.service_count)
                : nullptr) {}

Recombination::~Recombination() = default;

bool Recombination::suits(std::size_t route_count) const {
    return seen_ && services_.service_count <= longest_mean_route_pooled * route_count;
}

bool Recombination::is_full() const {
    return seen_->size() >= most_pooled_routes;
}

void Recombination::keep(const Route& route, Cost cost) {
    seen_->offer(route, cost);
}

void Recombination::apply(std::size_t iterations, double seconds) {
    if (!seen_ || seen_->size() == 0) {
        return;
    }
    if (const std::optional<Solution>& best = incumbent_.solution()) {
        for (const Route& route : best->routes) {
            keep(route, services_.cost_of(route));
        }
    }
    const std::size_t pivots =
        (iterations - std::exchange(iterations_paid_, iterations)) / iterations_for_a_pivot;
    Context limited = context_;
    limited.deadline = Deadline(std::min(seconds, context_.deadline.seconds_left()));
    try {
        find_best_partition(services_, seen_->pool(), {}, {routes_recombined, pivots}, incumbent_, limited);
    } catch (const DeadlineReached&) {
        context_.deadline.check();
    } catch (const NumericalLimit&) {
        // The LP cannot hold these costs, but annealing can go on without it.
    }
    // The next round needs room for its routes.
    if (2 * seen_->size() >= most_pooled_routes) {
        seen_ = std::make_unique<RouteCollector>(services_.service_count);
    }
}

}  // namespace routebench
