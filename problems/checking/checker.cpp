#include "problems/checking/checker.hpp"

#include <array>
#include <cmath>

#include <fmt/format.h>

#include "problems/model/decimal_loads.hpp"
#include "problems/model/expected_failures.hpp"
#include "problems/model/path_lengths.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// A claimed cost may have been printed with two decimals.
constexpr Cost two_decimals = 0.005 + 1e-9;
/// Two decimals say too little of a small cost, which must be right to this share of itself.
constexpr double small_cost_share = 5e-3;

class Checker {
public:
    explicit Checker(const Instance& instance)
        : instance_(instance),
          times_served_(instance.service_count()),
          routes_of_type_(instance.vehicle_types().size()) {
        if (instance.has(Feature::uncertain_demand)) {
            to_depot_ = path_lengths(instance.network(), instance.depot());
        }
    }

    Verdict check(const Solution& solution) && {
        for (const Route& route : solution.routes) {
            ++number_;
            check_route(route);
        }
        for (ServiceId service = 0; service < times_served_.size(); ++service) {
            if (times_served_[service] == 0) {
                fault("{} is not served", instance_.describe_service(service));
            } else if (times_served_[service] > 1) {
                fault("{} is served {} times", instance_.describe_service(service), times_served_[service]);
            }
        }
        check_fleet();
        return std::move(verdict_);
    }

private:
    template <typename... Arguments>
    void fault(fmt::format_string<Arguments...> text, Arguments&&... arguments) {
        verdict_.faults.push_back(fmt::format(text, std::forward<Arguments>(arguments)...));
    }

    void check_route(const Route& route) {
        const bool nodes = instance_.has(Feature::points);
        if (route.vehicle_type >= routes_of_type_.size()) {
            fault("route {} has vehicle type {}, and there are only {}", number_, route.vehicle_type + 1,
                  routes_of_type_.size());
            return;
        }
        std::vector<Visit> visits;
        Load load = 0;
        for (const Visit& visit : route.visits) {
            if (visit.service >= instance_.service_count()) {
                fault("route {} serves {}", number_,
                      nodes ? "a customer that does not exist" : "an edge that is not required");
                continue;
            }
            visits.push_back(visit);
            load += instance_.demand(visit.service);
            ++times_served_[visit.service];
        }
        if (visits.empty()) {
            return;
        }
        const VehicleType& type = instance_.vehicle_types()[route.vehicle_type];
        ++routes_of_type_[route.vehicle_type];
        const Cost length = nodes ? visit_customers(visits, type.depot) : drive(visits, type.depot);
        if (std::isinf(length)) {
            fault("route {} serves an edge that the depot cannot reach", number_);
        }
        if (load > type.capacity) {
            fault("route {} carries {}, above the capacity {}", number_, describe_load(instance_, load),
                  describe_load(instance_, type.capacity));
        }
        verdict_.cost += type.fixed_cost + type.unit_cost * length;
    }

    Cost visit_customers(const std::vector<Visit>& visits, Vertex depot) {
        const InstanceData& data = instance_.data();
        const Window hours = data.windows.empty() ? Window{} : data.windows[depot];
        Vertex position = depot;
        Cost length = 0;
        double time = hours.opens;
        for (const Visit& visit : visits) {
            const Vertex customer = instance_.customers()[visit.service];
            const Cost distance = data.distances.between(position, customer);
            length += distance;
            time = start_of(visit.service, time + data.paces.deadheading * distance,
                            data.windows.empty() ? Window{} : data.windows[customer]);
            time += data.service_times.empty() ? 0 : data.service_times[customer];
            position = customer;
        }
        const Cost home = instance_.has(Feature::open_routes) ? 0 : data.distances.between(position, depot);
        check_return(time + data.paces.deadheading * home, hours);
        return length + home;
    }

    /// When a service starts, for a vehicle that arrives at this time.
    double start_of(ServiceId service, double arrival, const Window& window) {
        if (window.is_missed_at(arrival)) {
            fault("route {} reaches {} at time {}, after its window closed at {}", number_,
                  instance_.describe_service(service), in_full(arrival), in_full(window.closes));
        }
        return std::max(arrival, window.opens);
    }

    void check_return(double time, const Window& hours) {
        if (hours.is_missed_at(time)) {
            fault("route {} is back at time {}, after its depot closed at {}", number_, in_full(time),
                  in_full(hours.closes));
        }
        const double limit = instance_.data().max_duration;
        if (Window{hours.opens, hours.opens + limit}.is_missed_at(time)) {
            fault("route {} takes {}, above the limit of {} on a route's duration", number_,
                  in_full(time - hours.opens), in_full(limit));
        }
    }

    /// Every route begins and ends with such a path, which may be long. They are kept for the depot in hand.
    const std::vector<Cost>& lengths_at(Vertex depot, Heading heading) {
        auto& [known_depot, lengths] = depot_paths_.at(heading == Heading::away ? 0 : 1);
        if (lengths.empty() || known_depot != depot) {
            known_depot = depot;
            lengths = path_lengths(instance_.network(), depot, heading);
        }
        return lengths;
    }

    Cost drive(const std::vector<Visit>& visits, Vertex depot) {
        const RoadNetwork& network = instance_.network();
        const Paces& paces = instance_.data().paces;
        Vertex position = depot;
        Cost length = 0;
        double time = 0;
        Load load = 0;
        for (const Visit& visit : visits) {
            const Edge& edge = network.edge(visit.service);
            const Vertex entry = visit.reversed ? edge.to : edge.from;
            if (visit.reversed && edge.one_way) {
                fault("route {} serves the one-way street {} against its direction", number_,
                      instance_.describe_edge(visit.service));
            }
            const Cost deadheading = position == depot ? lengths_at(depot, Heading::away)[entry]
                                                       : path_length(network, position, entry);
            position = edge.opposite(entry);
            length += deadheading + edge.serving_cost();
            time = start_of(visit.service, time + paces.deadheading * deadheading, edge.window) +
                   paces.serving * edge.serving_cost();
            // An overloaded route is refused anyway, and could fail without end.
            if (!to_depot_.empty() && std::isfinite(length) && load + edge.demand <= instance_.capacity()) {
                length +=
                    expected_failure_cost({edge.cost, edge.demand, to_depot_[entry], to_depot_[position]},
                                          load, instance_.capacity());
            }
            load += edge.demand;
        }
        const Cost home = lengths_at(depot, Heading::towards)[position];
        check_return(time + paces.deadheading * home, {});
        return length + home;
    }

    void check_fleet() {
        std::size_t routes = 0;
        for (std::size_t type = 0; type < routes_of_type_.size(); ++type) {
            routes += routes_of_type_[type];
            if (const std::size_t count = instance_.vehicle_types()[type].count;
                routes_of_type_[type] > count) {
                fault("{} routes use vehicle type {}, of which there are {}", routes_of_type_[type], type + 1,
                      count);
            }
        }
        const InstanceData& data = instance_.data();
        if (data.fleet != FleetRule::free && (routes > data.vehicles || routes < instance_.least_routes())) {
            fault("there are {} routes, and the fleet allows {} {}", routes,
                  data.fleet == FleetRule::exact ? "exactly" : "at most", data.vehicles);
        }
    }

    const Instance& instance_;
    std::vector<std::size_t> times_served_;
    std::vector<std::size_t> routes_of_type_;
    /// Only with stochastic demands.
    std::vector<Cost> to_depot_;
    std::array<std::pair<Vertex, std::vector<Cost>>, 2> depot_paths_;
    /// Of the route in hand, from 1.
    std::size_t number_ = 0;
    Verdict verdict_;
};

}  // namespace

bool matches_claim(Cost cost, Cost claimed) {
    // A C++ stream prints six significant digits, which leaves such a cost one decimal.
    if (cost >= 1e4 && cost < 1e5 && claimed == std::round(10 * cost) / 10) {
        return true;
    }
    return std::abs(claimed - cost) <= std::min(two_decimals, small_cost_share * cost) + 1e-12 * cost;
}

Verdict check_solution(const Instance& instance, const Solution& solution, std::optional<Cost> claimed_cost) {
    Verdict verdict = Checker(instance).check(solution);
    if (claimed_cost && !matches_claim(verdict.cost, *claimed_cost)) {
        verdict.faults.push_back(fmt::format("the routes cost {}, not the claimed {}", in_full(verdict.cost),
                                             in_full(*claimed_cost)));
    }
    return verdict;
}

}  // namespace routebench
