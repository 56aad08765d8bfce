#include "tests/helpers/best_solution.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "problems/model/expected_failures.hpp"

namespace routebench::test {
namespace {

using Matrix = std::vector<std::vector<Cost>>;

Matrix distances_of(const Instance& instance) {
    const std::size_t count = instance.data().vertex_count;
    Matrix distance(count, std::vector<Cost>(count, infinity));
    const bool nodes = instance.has(Feature::points);
    for (Vertex from = 0; from < count; ++from) {
        for (Vertex to = 0; to < count; ++to) {
            distance[from][to] = nodes        ? instance.data().distances.between(from, to)
                                 : from == to ? 0
                                              : infinity;
        }
    }
    for (const Edge& edge : instance.network().edges()) {
        distance[edge.from][edge.to] = std::min(distance[edge.from][edge.to], edge.cost);
        distance[edge.to][edge.from] =
            std::min(distance[edge.to][edge.from], edge.one_way ? infinity : edge.cost);
    }
    for (Vertex via = 0; !nodes && via < count; ++via) {
        for (Vertex from = 0; from < count; ++from) {
            for (Vertex to = 0; to < count; ++to) {
                distance[from][to] = std::min(distance[from][to], distance[from][via] + distance[via][to]);
            }
        }
    }
    return distance;
}

/// Each way to do each service, as a one-way edge.
std::vector<std::pair<Visit, Edge>> ways_of(const Instance& instance) {
    std::vector<std::pair<Visit, Edge>> ways;
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        if (instance.has(Feature::points)) {
            const Vertex node = instance.customers()[service];
            ways.emplace_back(Visit{service}, Edge{.from = node,
                                                   .to = node,
                                                   .demand = instance.demand(service),
                                                   .window = instance.window(service)});
            continue;
        }
        Edge edge = instance.network().edge(service);
        ways.emplace_back(Visit{service}, edge);
        if (!edge.one_way && !edge.is_vertex) {
            std::swap(edge.from, edge.to);
            ways.emplace_back(Visit{service, true}, edge);
        }
    }
    return ways;
}

struct Partial {
    Vertex at = 0;
    Cost cost = 0;
    double time = 0;
    Load load = 0;
};

void keep_unbeaten(std::vector<Partial>& kept, const Partial& next) {
    const auto beats = [](const Partial& one, const Partial& other) {
        return one.at == other.at && one.cost <= other.cost && one.time <= other.time;
    };
    if (std::ranges::none_of(kept, [&](const Partial& old) { return beats(old, next); })) {
        std::erase_if(kept, [&](const Partial& old) { return beats(next, old); });
        kept.push_back(next);
    }
}

bool fits_the_fleet(const Instance& instance, const Solution& solution) {
    std::vector<std::size_t> used(instance.vehicle_types().size());
    return solution.routes.size() <= instance.most_routes() &&
           std::ranges::all_of(solution.routes, [&](const Route& route) {
               const VehicleType& type = instance.vehicle_types()[route.vehicle_type];
               Load load = 0;
               for (const Visit& visit : route.visits) {
                   load += instance.demand(visit.service);
               }
               return ++used[route.vehicle_type] <= type.count && load <= type.capacity;
           });
}

}  // namespace

std::vector<Cost> cheapest_routes(const Instance& instance, std::size_t vehicle_type) {
    const VehicleType& type = instance.vehicle_types()[vehicle_type];
    const Matrix distance = distances_of(instance);
    const auto ways = ways_of(instance);
    const Paces paces = instance.data().paces;
    std::vector<std::vector<Partial>> partials(std::size_t{1} << instance.service_count());
    std::vector<Cost> cheapest(partials.size(), infinity);
    const Window shift = instance.shift(type.depot);
    std::map<std::tuple<ServiceId, bool, Load>, Cost> known_failures;
    const auto failures = [&](const Visit& visit, const Edge& edge, Load load) -> Cost {
        if (!instance.has(Feature::uncertain_demand)) {
            return 0;
        }
        const auto [entry, is_new] = known_failures.try_emplace({visit.service, visit.reversed, load});
        const RandomStreet street{edge.cost, edge.demand, distance[edge.from][type.depot],
                                  distance[edge.to][type.depot]};
        return is_new ? entry->second = expected_failure_cost(street, load, type.capacity) : entry->second;
    };
    partials[0].push_back({.at = type.depot, .time = shift.opens});
    for (std::size_t set = 0; set < partials.size(); ++set) {
        for (const Partial& last : partials[set]) {
            const Cost home = instance.has(Feature::open_routes) ? 0 : distance[last.at][type.depot];
            if (set > 0 && home < infinity && !shift.is_missed_at(last.time + paces.deadheading * home)) {
                cheapest[set] =
                    std::min(cheapest[set], type.fixed_cost + type.unit_cost * (last.cost + home));
            }
            for (const auto& [visit, edge] : ways) {
                const std::size_t larger = set | std::size_t{1} << visit.service;
                const Cost travel = distance[last.at][edge.from];
                const double start = std::max(edge.window.opens, last.time + paces.deadheading * travel);
                if (larger == set || travel == infinity || last.load + edge.demand > type.capacity ||
                    edge.window.is_missed_at(start)) {
                    continue;
                }
                keep_unbeaten(
                    partials[larger],
                    {edge.to, last.cost + travel + edge.serving_cost() + failures(visit, edge, last.load),
                     instance.is_timed() ? start + instance.service_time(visit.service) : 0,
                     last.load + edge.demand});
            }
        }
    }
    return cheapest;
}

Cost best_cost(const Instance& instance) {
    const std::size_t count = instance.service_count();
    const std::size_t sets = std::size_t{1} << count;
    // By the number of routes, then the set served. Each vehicle in turn may add a route.
    Matrix best(count + 1, std::vector<Cost>(sets, infinity));
    best[0][0] = 0;
    for (std::size_t type = 0; type < instance.vehicle_types().size(); ++type) {
        const std::vector<Cost> cheapest = cheapest_routes(instance, type);
        const std::size_t vehicles = instance.vehicle_types()[type].count;
        for (std::size_t pass = 0; pass < (vehicles < count ? vehicles : 1); ++pass) {
            for (std::size_t step = 1; step <= count; ++step) {
                // Upwards, one pass uses the type any number of times.
                const std::size_t routes = vehicles < count ? count + 1 - step : step;
                for (std::size_t set = 1; set < sets; ++set) {
                    for (std::size_t route = set; route > 0; route = (route - 1) & set) {
                        best[routes][set] =
                            std::min(best[routes][set], best[routes - 1][set ^ route] + cheapest[route]);
                    }
                }
            }
        }
    }
    Cost least = infinity;
    for (std::size_t routes = instance.least_routes(); routes <= std::min(count, instance.most_routes());
         ++routes) {
        least = std::min(least, best[routes].back());
    }
    return least;
}

void for_each_plan(const Instance& instance, const std::function<void(const Solution&)>& visit) {
    const auto ways = ways_of(instance);
    const std::function<void(const Solution&, ServiceId)> extend = [&](const Solution& plan,
                                                                       ServiceId service) {
        if (!fits_the_fleet(instance, plan)) {
            return;
        }
        if (service == instance.service_count() && plan.routes.size() >= instance.least_routes()) {
            visit(plan);
        }
        for (const auto& way : ways) {
            if (way.first.service != service) {
                continue;
            }
            for (std::size_t route = 0; route < plan.routes.size(); ++route) {
                for (std::ptrdiff_t place = 0; place <= std::ssize(plan.routes[route].visits); ++place) {
                    Solution next = plan;
                    next.routes[route].visits.insert(next.routes[route].visits.begin() + place, way.first);
                    extend(next, service + 1);
                }
            }
            for (std::size_t type = 0; type < instance.vehicle_types().size(); ++type) {
                Solution next = plan;
                next.routes.push_back({{way.first}, type});
                extend(next, service + 1);
            }
        }
    };
    extend({}, 0);
}

}  // namespace routebench::test
