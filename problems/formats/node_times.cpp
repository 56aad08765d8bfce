#include "problems/formats/node_times.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

namespace routebench {
namespace {

/// No route takes longer, under any rounding.
double longest_duration(const InstanceData& data) {
    const NodeDistances& distances = data.distances;
    double longest = std::accumulate(data.service_times.begin(), data.service_times.end(), 0.0);
    for (Vertex node = 0; node < distances.node_count; ++node) {
        // A route leaves each node at most once. Between points, a leg is no longer than the way through node
        // 0.
        Cost leg = 2 * distances.between(0, node);
        for (Vertex to = 0; distances.metric == Metric::matrix && to < distances.node_count; ++to) {
            leg = std::max(leg, distances.between(node, to));
        }
        longest += leg + 2;
    }
    return longest + (data.windows.empty() ? 0 : std::ranges::max(data.windows, {}, &Window::opens).opens);
}

}  // namespace

void limit_route_duration(InstanceData& data, double limit) {
    if (std::ranges::all_of(data.service_times, [](double time) { return time == 0; })) {
        data.service_times.clear();
    }
    if (limit > 0 && limit < longest_duration(data)) {
        data.max_duration = limit;
    } else if (data.windows.empty() && !data.service_times.empty()) {
        data.notes.emplace_back("the service times change nothing, since nothing limits a route's duration");
    }
}

void refuse_late_departures(const TextFile& file, std::size_t line, const InstanceData& data) {
    if (!data.windows.empty() && data.max_duration < infinity) {
        file.fail(line,
                  "time windows together with a limit on a route's duration are not supported here: the "
                  "limit counts "
                  "from a departure that the vehicle may put off, which we do not model");
    }
}

Window read_node_window(const TextFile& file, std::size_t line, std::string_view opens,
                        std::string_view closes) {
    Window window{file.number(line, opens, "a time", max_cost),
                  file.number(line, closes, "a time", max_cost)};
    if (window.closes < window.opens) {
        file.fail(line,
                  fmt::format("the window is reversed: it opens at {} and closes at {}", opens, closes));
    }
    if (window.closes == max_cost) {
        window.closes = infinity;
    }
    return window;
}

Window written_window(const InstanceData& data, Vertex node) {
    const Window window = data.windows.empty() ? Window{} : data.windows[node];
    return {window.opens, std::min(window.closes, max_cost)};
}

double service_time_at(const InstanceData& data, Vertex node) {
    return data.service_times.empty() ? 0 : data.service_times[node];
}

std::string_view pace_loss(const Instance& instance) {
    if (instance.data().paces != Paces{}) {
        return "a pace other than 1";
    }
    return instance.data().max_duration == 0 ? "a duration limit of 0" : "";
}

}  // namespace routebench
