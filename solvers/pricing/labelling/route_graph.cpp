#include "solvers/pricing/labelling/route_graph.hpp"

#include <utility>

namespace routebench::bucket {

std::vector<std::vector<Move>> RouteGraph::open_moves(bool by_end) const {
    std::vector<std::vector<Move>> lists(places);
    for (Place own = 0; own < places; ++own) {
        lists[own].reserve(places);
        for (Place other = 0; other < places; ++other) {
            const std::size_t move = by_end ? other * places + own : own * places + other;
            if (costs[move] < infinity && limits[move] != closed_move) {
                lists[own].push_back({costs[move], has_windows() ? times[move] : 0, other, limits[move]});
            }
        }
    }
    return lists;
}

void RouteGraph::level_by_time(ResourceBounds<double> forward_horizon, bool relaxes_load) {
    horizon =
        backward ? ResourceBounds<double>{-forward_horizon.upper, -forward_horizon.lower} : forward_horizon;
    for (Step& step : steps) {
        step.demand = relaxes_load ? 0 : step.demand;
    }
}

std::vector<Cost> RouteGraph::costs_into() const {
    std::vector<Cost> turned(costs.size());
    for (std::size_t from = 0; from < places; ++from) {
        for (std::size_t to = 0; to < places; ++to) {
            const std::size_t move = from * places + to;
            turned[to * places + from] = limits[move] == closed_move ? Cost{infinity} : costs[move];
        }
    }
    return turned;
}

std::vector<std::vector<std::uint32_t>> RouteGraph::steps_from() const {
    std::vector<std::vector<std::uint32_t>> lists(places);
    for (std::uint32_t step = 0; step < steps.size(); ++step) {
        lists[steps[step].entry].push_back(step);
    }
    return lists;
}

RouteGraph RouteGraph::mirrored(std::vector<LoadLimit> backward_limits) const {
    RouteGraph mirror = *this;
    mirror.backward = true;
    mirror.limits = std::move(backward_limits);
    if (horizon) {
        mirror.horizon = {-horizon->upper, -horizon->lower};
    }
    for (Step& step : mirror.steps) {
        std::swap(step.entry, step.exit);
        if (has_windows()) {
            step.opens = -std::exchange(step.closes, -step.opens);
            std::swap(step.duration, step.lead_time);
        }
    }
    for (std::size_t from = 0; from < places; ++from) {
        for (std::size_t to = 0; to < from; ++to) {
            std::swap(mirror.costs[from * places + to], mirror.costs[to * places + from]);
            if (has_windows()) {
                std::swap(mirror.times[from * places + to], mirror.times[to * places + from]);
            }
        }
    }
    return mirror;
}

RouteGraph graph_of(const Services& services, std::span<const Cost> costs) {
    RouteGraph graph{.places = services.location_count,
                     .capacity = services.capacity,
                     .costs = services.travel_matrix,
                     .limits = std::vector(services.travel_matrix.size(), no_load_limit)};
    for (const Orientation& way : services.orientations) {
        graph.steps.push_back({way.visit.service, static_cast<Place>(way.entry), static_cast<Place>(way.exit),
                               way.demand, costs[graph.steps.size()]});
    }
    return graph;
}

}  // namespace routebench::bucket
