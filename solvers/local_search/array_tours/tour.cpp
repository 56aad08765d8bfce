#include "solvers/local_search/array_tours/tour.hpp"

#include <algorithm>

#include "solvers/core/services/resources.hpp"

namespace routebench {

TourCosts::TourCosts(const Services& services)
    : services_(services),
      load_costs_(services.load_costs.get()),
      has_windows_(!services.timings.empty()),
      has_choice_(!has_windows_ && services.orientations.size() > services.service_count),
      transposed_(services.has_symmetric_travel() ? std::vector<Cost>() : services.mirrored().travel_matrix),
      is_reversible_(std::ranges::all_of(services.timings,
                                         [](const Timing& timing) { return timing.window == Window{}; }) &&
                     std::ranges::all_of(services.orientations, [&](const Orientation& way) {
                         return services.orientations.size() > services.service_count ? transposed_.empty()
                                                                                      : way.entry == way.exit;
                     })) {}

Stop TourCosts::stop_for(std::uint32_t way) const {
    const ServiceId service = services_.orientations[way].visit.service;
    Stop stop{.service = static_cast<std::uint32_t>(service), .way = {way, way}};
    if (has_choice_) {
        stop.way = {static_cast<std::uint32_t>(services_.first_orientation[service]),
                    static_cast<std::uint32_t>(services_.first_orientation[service + 1] - 1)};
    }
    for (std::size_t side = 0; side < 2; ++side) {
        stop.entry[side] = static_cast<std::uint32_t>(services_.orientations[stop.way[side]].entry);
        stop.exit[side] = static_cast<std::uint32_t>(services_.orientations[stop.way[side]].exit);
    }
    return stop;
}

Stop TourCosts::turned(const Stop& stop) const {
    const std::size_t both =
        services_.first_orientation[stop.service] + services_.first_orientation[stop.service + 1] - 1;
    return stop_for(static_cast<std::uint32_t>(both - stop.way[0]));
}

void TourCosts::refresh(Tour& tour) const {
    const auto depot = static_cast<std::uint32_t>(services_.vehicles[tour.vehicle_type].depot);
    tour.stops.front() = {.entry = {depot, depot}, .exit = {depot, depot}};
    tour.stops.back() = tour.stops.front();
    has_choice_ ? find_lengths<2>(tour) : find_lengths<1>(tour);
    if (has_windows_) {
        find_times(tour);
    }
}

template <std::size_t ways>
void TourCosts::find_lengths(Tour& tour) const {
    std::vector<Stop>& stops = tour.stops;
    const std::size_t last = stops.size() - 1;
    for (std::size_t at = 1; at <= last; ++at) {
        const Stop& before = stops[at - 1];
        Stop& stop = stops[at];
        stop.load = before.load + (at < last ? services_.orientations[stop.way[0]].demand : 0);
        for (std::size_t side = 0; side < ways; ++side) {
            Cost arrival = infinity;
            for (std::size_t other = 0; other < ways; ++other) {
                arrival = std::min(
                    arrival, before.so_far[other] + services_.travel(before.exit[other], stop.entry[side]));
            }
            stop.so_far[side] = arrival + (at < last ? serving(stop.way[side], stop.load) : 0);
        }
    }
    tour.length = stops[last].so_far[0];
    for (std::size_t at = last - 1; at > 0 && load_costs_ == nullptr; --at) {
        const Stop& next = stops[at + 1];
        Stop& stop = stops[at];
        for (std::size_t side = 0; side < ways; ++side) {
            Cost onward = infinity;
            for (std::size_t other = 0; other < ways; ++other) {
                onward = std::min(onward,
                                  services_.travel(stop.exit[side], next.entry[other]) + next.to_come[other]);
            }
            stop.to_come[side] = services_.orientations[stop.way[side]].cost + onward;
        }
    }
}

std::optional<double> TourCosts::departure_after(const Stop& before, std::uint32_t way) const {
    const Orientation& orientation = services_.orientations[way];
    const Timing& timing = services_.timings[orientation.visit.service];
    const std::optional<double> start =
        extend(before.departure, services_.pace * services_.travel(before.exit[0], orientation.entry),
               bounds_of(timing.window));
    return start ? std::optional(*start + timing.duration) : std::nullopt;
}

void TourCosts::find_times(Tour& tour) const {
    std::vector<Stop>& stops = tour.stops;
    const Vehicle& vehicle = services_.vehicles[tour.vehicle_type];
    stops.front().departure = vehicle.shift.opens;
    stops.back().deadline = vehicle.shift.latest();
    for (std::size_t at = 1; at <= tour.size(); ++at) {
        const std::optional<double> departure = departure_after(stops[at - 1], stops[at].way[0]);
        if (!departure) {
            tour.length = infinity;
            return;
        }
        stops[at].departure = *departure;
    }
    if (!can_return(services_, vehicle, stops[tour.size()].departure, stops[tour.size()].exit[0])) {
        tour.length = infinity;
        return;
    }
    for (std::size_t at = tour.size(); at > 0; --at) {
        const Timing& timing = services_.timings[stops[at].service];
        const double drive = services_.pace * services_.travel(stops[at].exit[0], stops[at + 1].entry[0]);
        stops[at].deadline =
            extend_backwards(stops[at + 1].deadline, drive + timing.duration, bounds_of(timing.window))
                .value_or(timing.window.opens);
    }
}

bool TourCosts::is_in_time(const Stop& before, std::uint32_t way, const Stop& next) const {
    const std::optional<double> departure = departure_after(before, way);
    const Cost onward = services_.travel(services_.orientations[way].exit, next.entry[0]);
    return departure && extend(*departure, services_.pace * onward, {0, next.deadline});
}

void TourCosts::shift_loads(const Tour& tour, std::size_t demand) {
    const std::vector<Stop>& stops = tour.stops;
    shifted_.resize(stops.size());
    shifted_.back() = {};
    for (std::size_t at = tour.size(); at > 0; --at) {
        for (std::size_t side = 0; side < 2; ++side) {
            const std::span<const Cost> travel = services_.travel_from(stops[at].exit[side]);
            const std::array<std::uint32_t, 2>& entry = stops[at + 1].entry;
            shifted_[at][side] =
                serving(stops[at].way[side], stops[at].load + demand) +
                std::min(travel[entry[0]] + shifted_[at + 1][0], travel[entry[1]] + shifted_[at + 1][1]);
        }
    }
}

template <std::size_t ways>
void TourCosts::scan(const Tour& tour, std::uint32_t way, std::size_t first, std::size_t end,
                     std::size_t skipped, Insertion& best) const {
    const Orientation& orientation = services_.orientations[way];
    const Cost* const to_entry =
        &(transposed_.empty() ? services_.travel_matrix
                              : transposed_)[orientation.entry * services_.location_count];
    const Cost* const from_exit = services_.travel_from(orientation.exit).data();
    for (std::size_t after = first; after < end; ++after) {
        const Stop& before = tour.stops[after];
        const Stop& next = tour.stops[after + 1];
        const std::array<Cost, 2>& to_come = load_costs_ != nullptr ? shifted_[after + 1] : next.to_come;
        Cost arrival = before.so_far[0] + to_entry[before.exit[0]];
        Cost onward = from_exit[next.entry[0]] + to_come[0];
        if constexpr (ways == 2) {
            arrival = std::min(arrival, before.so_far[1] + to_entry[before.exit[1]]);
            onward = std::min(onward, from_exit[next.entry[1]] + to_come[1]);
        }
        const Cost length = arrival + serving(way, before.load + orientation.demand) + onward;
        if (length < best.length && after != skipped && (!has_windows_ || is_in_time(before, way, next))) {
            best = {length, after, way};
        }
    }
}

void TourCosts::try_places(const Tour& tour, ServiceId service, std::size_t first, std::size_t end,
                           std::size_t skipped, Insertion& best) {
    if (load_costs_ != nullptr) {
        shift_loads(tour, services_.demand(service));
    }
    for (auto way = static_cast<std::uint32_t>(services_.first_orientation[service]);
         way < services_.first_orientation[service + 1]; ++way) {
        has_choice_ ? scan<2>(tour, way, first, end, skipped, best)
                    : scan<1>(tour, way, first, end, skipped, best);
    }
}

Route TourCosts::route_of(const Tour& tour) const {
    Route route{std::vector<Visit>(tour.size()), tour.vehicle_type};
    Location next_entry = tour.stops.back().entry[0];
    for (std::size_t at = tour.size(); at > 0; --at) {
        const Stop& stop = tour.stops[at];
        const auto through = [&](std::size_t side) {
            return stop.so_far[side] + services_.travel(stop.exit[side], next_entry);
        };
        const std::size_t side = has_choice_ && through(1) < through(0) ? 1 : 0;
        route.visits[at - 1] = services_.orientations[stop.way[side]].visit;
        next_entry = stop.entry[side];
    }
    return route;
}

}  // namespace routebench
