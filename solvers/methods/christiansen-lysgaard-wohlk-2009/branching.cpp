#include "solvers/methods/christiansen-lysgaard-wohlk-2009/branching.hpp"

#include <cmath>
#include <map>

namespace routebench::stochastic {
namespace {

constexpr LoadRange never{1, 0};
/// A branch on a count that is nearly right would hardly move the bound.
constexpr double least_fraction = 0.01;

/// In a solution that serves each edge once, a travel edge at a vertex leads to or from a service's end
/// there, or starts or ends a route.
double most_travel_at(const Services& services, Location vertex) {
    const auto ends =
        static_cast<std::size_t>(std::ranges::count(services.orientations, vertex, &Orientation::entry));
    return static_cast<double>(ends + (vertex == Services::depot ? 2 * services.service_count : 0));
}

/// Adds the split if `value` lies well between two counts that differ by `step`, of which one is `offset`.
void add_on_count(Splits& splits, const Services& services, std::pair<Location, Location> ends, double value,
                  double step, double offset) {
    const double below = offset + step * std::floor((value - offset) / step);
    const double distance = std::min(value - below, below + step - value);
    const auto side = [&](RouteRow::Sense sense, double count) {
        return Decision{std::make_shared<TravelRow>(services, ends.first, ends.second, sense, count)};
    };
    if (distance > least_fraction) {
        // The covering rows allow any number of routes that cost nothing, so without a limit the counts could
        // grow for ever.
        const Location other_end = ends.second == TravelRow::anywhere ? ends.first : ends.second;
        const double most =
            std::min(most_travel_at(services, ends.first), most_travel_at(services, other_end));
        const Decision more = below + step > most ? side(RouteRow::Sense::at_most, -1)
                                                  : side(RouteRow::Sense::at_least, below + step);
        splits.push_back({distance, {more, side(RouteRow::Sense::at_most, std::min(below, most))}});
    }
}

}  // namespace

void Decision::restrict(const Services& services, LoadRanges& all) const {
    for (std::size_t way = 0; way < ranges.size(); ++way) {
        LoadRange& range = all[services.first_orientation[service] + way];
        range = {std::max(range.least, ranges.at(way).least), std::min(range.most, ranges.at(way).most)};
    }
}

bool is_outside(const Services& services, const LoadRanges& ranges, const Column& column) {
    bool outside = false;
    for_each_service(services, column, [&](std::size_t way, std::size_t load) {
        outside = outside || !ranges[way].holds(load);
    });
    return outside;
}

Splits splits_on_demand(const Services& services, const std::vector<RouteValue>& support) {
    std::vector<std::map<std::size_t, double>> by_load(services.service_count);
    for (const RouteValue& route : support) {
        for_each_service(services, *route.column, [&](std::size_t way, std::size_t load) {
            by_load[services.orientations[way].visit.service][load] += route.value;
        });
    }
    Splits splits;
    for (ServiceId service = 0; service < by_load.size(); ++service) {
        Split<Decision> best;
        for (auto high = by_load[service].begin(); high != by_load[service].end(); ++high) {
            if (high == by_load[service].begin()) {
                continue;
            }
            // How far each side must move the loads, as its share times the distance.
            const std::size_t threshold = (std::prev(high)->first + high->first + 1) / 2;
            std::array<double, 2> moved{};
            for (const auto& [load, value] : by_load[service]) {
                moved.at(load < threshold ? 0 : 1) +=
                    value * std::abs(static_cast<double>(load) + 0.5 - static_cast<double>(threshold));
            }
            const LoadRange below{0, threshold - 1};
            const LoadRange above{threshold};
            if (const double promise = std::min(moved[0], moved[1]); promise > best.promise) {
                best = {
                    promise,
                    {Decision{nullptr, service, {below, below}}, Decision{nullptr, service, {above, above}}}};
            }
        }
        if (best.promise > 0) {
            splits.push_back(best);
        }
    }
    return splits;
}

Splits splits_on_direction(const Services& services, const std::vector<RouteValue>& support) {
    std::vector<double> used(services.orientations.size());
    for (const RouteValue& route : support) {
        for_each_service(services, *route.column,
                         [&](std::size_t way, std::size_t /*load*/) { used[way] += route.value; });
    }
    Splits splits;
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const std::size_t first = services.first_orientation[service];
        if (const double promise = std::min(used[first], used[first + 1]); promise > 0) {
            splits.push_back({promise,
                              {Decision{nullptr, service, {LoadRange{}, never}},
                               Decision{nullptr, service, {never, LoadRange{}}}}});
        }
    }
    return splits;
}

Splits splits_on_degree(const Services& services, const std::vector<RouteValue>& support) {
    std::vector<double> degree(services.location_count);
    for (const RouteValue& route : support) {
        for_each_travel_edge(services, *route.column, [&](Location from, Location to) {
            degree[from] += route.value;
            degree[to] += route.value;
        });
    }
    std::vector<std::size_t> service_edges(services.location_count);
    for (const Orientation& way : services.orientations) {
        ++service_edges[way.entry];
    }
    Splits splits;
    for (Location vertex = 0; vertex < degree.size(); ++vertex) {
        add_on_count(splits, services, {vertex, TravelRow::anywhere}, degree[vertex], 2,
                     static_cast<double>(service_edges[vertex] % 2));
    }
    return splits;
}

Splits splits_on_travel(const Services& services, const std::vector<RouteValue>& support) {
    std::map<std::pair<Location, Location>, double> used;
    for (const RouteValue& route : support) {
        for_each_travel_edge(services, *route.column,
                             [&](Location from, Location to) { used[std::minmax(from, to)] += route.value; });
    }
    Splits splits;
    for (const auto& [ends, value] : used) {
        add_on_count(splits, services, ends, value, 1, 0);
    }
    return splits;
}

}  // namespace routebench::stochastic
