#include "solvers/pricing/q_routes/q_route_pricer.hpp"

#include <cassert>
#include <numeric>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::robust {
namespace {

constexpr std::size_t near_clients = 14;
/// Two tables, each with two labels and a range for a bucket.
constexpr double bytes_for_a_bucket = 2 * (2 * sizeof(QRouteTable::Label) + 2 * sizeof(Cost));

}  // namespace

Column RouteSpace::column_of(Route route) const {
    if (ranked && route.visits.front().service > route.visits.back().service) {
        std::ranges::reverse(route.visits);
    }
    const Cost cost = services.cost_of(route);
    return {.visits = std::move(route.visits), .cost = cost, .vehicle_type = route.vehicle_type};
}

bool RouteSpace::uses_barred_edge(const Column& column) const {
    bool uses = false;
    clients.for_each_arc(column.visits, [&](Stop from, Stop to, std::size_t /*index*/) {
        uses = uses || std::ranges::count(barred, BarredEdge(std::min(from, to), std::max(from, to))) > 0;
    });
    return uses;
}

RouteSpace::Starts RouteSpace::starts_of(const VehicleClass& vehicles, const Duals& duals) const {
    Starts starts{std::vector<Cost>(vehicles.capacity + 1, infinity),
                  std::vector<std::size_t>(vehicles.capacity + 1)};
    for (const std::size_t type : vehicles.types) {
        const Cost cost = starting_cost(services, type, duals);
        for (std::size_t load = 0; load <= services.vehicles[type].capacity; ++load) {
            if (cost < starts.costs[load]) {
                starts.costs[load] = cost;
                starts.types[load] = type;
            }
        }
    }
    return starts;
}

QRoutePricer::QRoutePricer(const RouteSpace& space, Stage stage, const Context& context)
    : space_(space),
      stage_(stage),
      deadline_(context.deadline),
      forward_(space.clients),
      backward_(space.clients) {
    const Clients& clients = space.clients;
    context.require_memory(bytes_for_a_bucket * static_cast<double>(clients.capacity) * clients.count(),
                           "the pricing tables, with a row for each unit of the capacity,");
    for (Stop client = 0; stage == Stage::quick && client < clients.count(); ++client) {
        ClientSet others(clients.count());
        std::iota(others.begin(), others.end(), Stop{0});
        const Cost* const costs = &space.classes.front().arc_costs[client * (clients.count() + 1UL)];
        std::ranges::stable_sort(others, {}, [&](Stop other) { return costs[other]; });
        others.resize(std::min(others.size(), near_clients));
        near_.push_back(std::move(others));
    }
}

void QRoutePricer::fill(const VehicleClass& vehicles, const Duals& duals, std::span<const Cost> starts) {
    QRouteTable::Rules rules{.cycles = space_.cycles, .starts = starts};
    if (stage_ == Stage::quick) {
        rules.sources = &near_;
    } else if (space_.cycles > 2 || space_.ranked) {
        ArcCosts by_head(space_.clients, vehicles, duals, space_.barred, ArcCosts::Layout::by_head);
        forward_.fill({.direction = QRouteTable::Direction::forward, .starts = starts}, by_head, deadline_);
        rules.opposite = &forward_;
        rules.threshold = -tolerance::reduced_cost;
        rules.ranked = space_.ranked;
    }
    ArcCosts by_tail(space_.clients, vehicles, duals, space_.barred, ArcCosts::Layout::by_tail);
    backward_.fill(rules, by_tail, deadline_);
}

double QRoutePricer::close_routes(const RouteSpace::Starts& starts, std::vector<Best>& best) const {
    const bool ranked = space_.ranked && stage_ == Stage::exact;
    double least_per_load = 0;
    for (std::size_t load = 1; load < starts.costs.size(); ++load) {
        for (Stop first = 0; first < space_.clients.count(); ++first) {
            const auto walks = backward_.bucket(load, first);
            const auto walk = std::ranges::find_if(walks, [&](const QRouteTable::Label& label) {
                return !ranked || first < label.rank || label.parent == 0;
            });
            if (walk == walks.end()) {
                continue;
            }
            const Cost reduced_cost = starts.costs[load] + backward_.first_arc(load, first) + walk->cost;
            least_per_load = std::min(least_per_load, reduced_cost / static_cast<double>(load));
            if (reduced_cost < best[first].reduced_cost) {
                best[first] = {reduced_cost, {backward_.visits_of(*walk), starts.types[load]}};
            }
        }
    }
    return least_per_load;
}

Pricing QRoutePricer::price(const Duals& duals) {
    std::vector<Best> best(space_.clients.count(), {-tolerance::reduced_cost});
    double least_per_load = 0;
    for (const VehicleClass& vehicles : space_.classes) {
        const RouteSpace::Starts starts = space_.starts_of(vehicles, duals);
        fill(vehicles, duals, starts.costs);
        least_per_load = std::min(least_per_load, close_routes(starts, best));
    }
    std::ranges::stable_sort(best, {}, &Best::reduced_cost);
    Pricing pricing{.least_cost_per_load =
                        stage_ == Stage::exact ? std::optional(least_per_load) : std::nullopt};
    for (Best& found : best) {
        const std::vector<Visit>& visits = found.route.visits;
        assert(visits.empty() ||
               duals.confirms(found.reduced_cost, {.visits = visits,
                                                   .cost = space_.services.cost_of(found.route),
                                                   .vehicle_type = found.route.vehicle_type}));
        if (!visits.empty() && !(space_.ranked && visits.size() > 1 && visits.front() == visits.back())) {
            pricing.columns.push_back(space_.column_of(std::move(found.route)));
        }
    }
    return pricing;
}

}  // namespace routebench::robust
