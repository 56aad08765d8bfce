#include "solvers/pricing/labelling/time_windows.hpp"

#include <algorithm>
#include <cmath>

namespace routebench {
namespace {

/// Dijkstra's algorithm on a complete graph of the orientations. `through(from, level, to)` is the level at
/// `to` after `from`, or infinity; it is at least `level`, and never falls as that grows.
template <typename Through>
std::vector<double> least_levels(std::vector<double> levels, const Through& through) {
    std::vector<bool> settled(levels.size());
    while (true) {
        std::size_t from = no_index;
        double least = infinity;
        for (std::size_t index = 0; index < levels.size(); ++index) {
            if (!settled[index] && levels[index] < least) {
                from = index;
                least = levels[index];
            }
        }
        if (from == no_index) {
            return levels;
        }
        settled[from] = true;
        for (std::size_t to = 0; to < levels.size(); ++to) {
            if (!settled[to]) {
                levels[to] = std::min(levels[to], through(from, least, to));
            }
        }
    }
}

}  // namespace

std::vector<ResourceBounds<double>> tightened_windows(const Services& services, const Vehicle& vehicle) {
    if (services.timings.empty()) {
        return {};
    }
    const std::vector<Orientation>& ways = services.orientations;
    const auto timing = [&](std::size_t way) -> const Timing& {
        return services.timings[ways[way].visit.service];
    };
    const auto earliest_start = [&](Location from, double time, std::size_t way) {
        return extend(time, services.pace * services.travel(from, ways[way].entry),
                      bounds_of(timing(way).window))
            .value_or(infinity);
    };
    // Negated, so that less is better in both directions.
    const auto negated_latest_start = [&](std::size_t way, Location to, double time) {
        const double needed = timing(way).duration + services.pace * services.travel(ways[way].exit, to);
        return -extend_backwards(time, needed, bounds_of(timing(way).window)).value_or(-infinity);
    };
    std::vector<double> earliest(ways.size());
    std::vector<double> negated_latest(ways.size());
    for (std::size_t way = 0; way < ways.size(); ++way) {
        earliest[way] = earliest_start(vehicle.depot, vehicle.shift.opens, way);
        negated_latest[way] = negated_latest_start(way, vehicle.depot, vehicle.shift.latest());
    }
    earliest = least_levels(std::move(earliest), [&](std::size_t from, double start, std::size_t to) {
        return earliest_start(ways[from].exit, start + timing(from).duration, to);
    });
    negated_latest =
        least_levels(std::move(negated_latest), [&](std::size_t next, double level, std::size_t way) {
            return negated_latest_start(way, ways[next].entry, -level);
        });
    std::vector<ResourceBounds<double>> windows(ways.size(), {infinity, -infinity});
    for (std::size_t way = 0; way < ways.size(); ++way) {
        // Window::latest() has a margin far above the rounding of these differences.
        if (earliest[way] < infinity && earliest[way] <= -negated_latest[way]) {
            windows[way] = {earliest[way], -negated_latest[way]};
        }
    }
    return windows;
}

std::optional<ResourceBounds<double>> binding_horizon(const Services& services, const Vehicle& vehicle,
                                                      std::span<const ResourceBounds<double>> windows) {
    // Windows make a route's first and last services few, so time serves even if it allows some more.
    constexpr double preference = 2.5;
    ResourceBounds<double> horizon{infinity, -infinity};
    double demands = 0;
    double times = 0;
    for (std::size_t way = 0; way < windows.size(); ++way) {
        if (windows[way].lower > windows[way].upper) {
            continue;
        }
        const Orientation& own = services.orientations[way];
        const double duration = services.timings[own.visit.service].duration;
        Cost nearest = services.travel(own.exit, vehicle.depot);
        for (const Orientation& next : services.orientations) {
            if (next.visit.service != own.visit.service) {
                nearest = std::min(nearest, services.travel(own.exit, next.entry));
            }
        }
        demands += static_cast<double>(own.demand);
        times += duration + (nearest < infinity ? services.pace * nearest : 0);
        horizon.lower = std::min(horizon.lower, std::max(windows[way].lower, vehicle.shift.opens));
        horizon.upper =
            std::max(horizon.upper, std::min(windows[way].upper + duration, vehicle.shift.latest()));
    }
    const double length = horizon.upper - horizon.lower;
    const bool binds = length * demands < preference * static_cast<double>(vehicle.capacity) * times;
    // The levels must be wider than the rounding of a time.
    const bool divides = length > 1e-9 * std::abs(horizon.upper);
    return binds && divides && !services.load_costs ? std::optional(horizon) : std::nullopt;
}

}  // namespace routebench
