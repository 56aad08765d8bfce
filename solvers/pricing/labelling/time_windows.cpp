#include "solvers/pricing/labelling/time_windows.hpp"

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

}  // namespace routebench
