#pragma once

#include <cstdint>
#include <vector>

#include "solvers/core/services/load_costs.hpp"
#include "solvers/core/services/resources.hpp"

// Bucket labelling under load, time and rank-1 cuts (after Sadykov, Uchoa and Pessoa 2021).
namespace routebench::bucket {

/// Where moves begin and end: a location, or a copy of one for a service whose moves have their own costs.
using Place = std::uint32_t;

/// The highest level (see RouteGraph) with which a move may be made.
using LoadLimit = std::int32_t;
inline constexpr LoadLimit no_load_limit = INT32_MAX;
inline constexpr LoadLimit closed_move = -1;

constexpr bool allows(LoadLimit limit, std::size_t load) {
    return limit == no_load_limit || static_cast<std::int64_t>(load) <= limit;
}

/// An orientation of a service, at its reduced cost.
struct Step {
    ServiceId service = 0;
    Place entry = 0;
    Place exit = 0;
    std::size_t demand = 0;
    Cost cost = 0;
    /// When it may begin.
    double opens = 0;
    double closes = infinity;
    double duration = 0;
    /// Time that passes before the window is looked at. Backwards, the service's duration stands here: moved
    /// into the window instead, a long one would swallow the digits of an early closing time.
    double lead_time = 0;

    /// What a vehicle that arrives with `used` has used after this step, or nothing if it is late or would
    /// carry more than `most_load`.
    [[nodiscard]] std::optional<Resources> after(Resources used, std::size_t most_load) const {
        const std::optional<std::size_t> load = extend(used.load, demand, {0, most_load});
        const std::optional<double> start = extend(used.time, lead_time, {opens, closes});
        return load && start ? std::optional(Resources{*load, *start + duration}) : std::nullopt;
    }
};

/// A move as seen from one of its ends.
struct Move {
    Cost cost = 0;
    double time = 0;
    Place place = 0;
    LoadLimit limit = no_load_limit;
};

/// The routes of one vehicle type under some duals, in one direction: from the depot, moves and steps in
/// turn, and a move back.
///
/// Costs may be negative, and neither they nor the times need meet the triangle inequality. Every demand must
/// be positive and no time negative, so that both resources only grow along a route.
///
/// Backwards, times are negated: a label's time is minus the latest at which its steps may begin, and the
/// same rule of extension holds. A load cost depends on what the route has done before, so a backward label
/// begins with a guess of the capacity that its route will leave unused. As load costs never fall when the
/// load grows, the true cost is at most the label's, and equal for the right guess.
///
/// Buckets go by a label's *level*: its load, or its time on a scale of whole numbers. Neither falls along a
/// route. By time, demands may also be 0, which relaxes the capacity.
struct RouteGraph {
    /// In the order of the services' orientations.
    std::vector<Step> steps{};
    std::size_t places = 0;
    Place depot = 0;
    std::size_t capacity = 0;
    /// For each move, by rows: its reduced cost, its limit and, with windows, its time.
    std::vector<Cost> costs{};
    std::vector<LoadLimit> limits{};
    std::vector<double> times{};
    /// They must never fall as the load grows.
    const LoadCosts* load_costs = nullptr;
    Cost unit_cost = 1;
    bool backward = false;
    /// With windows: when a route leaves the depot, and by when it must be back. Mirroring leaves it as it
    /// is.
    ResourceBounds<double> shift{0, infinity};
    /// The finite times of the lowest and the highest level, if levels go by time.
    std::optional<ResourceBounds<double>> horizon{};
    std::size_t most_buckets = usual_buckets;
    /// A beam drops a label that costs this much more than one in a lower bucket, whatever they remember.
    Cost beam_margin = infinity;

    static constexpr std::size_t usual_buckets = 320;
    static constexpr std::size_t time_levels = 4096;

    /// `forward_horizon` must lie within the shift. `relaxes_load` sets every demand to 0.
    void level_by_time(ResourceBounds<double> forward_horizon, bool relaxes_load);
    [[nodiscard]] bool by_time() const { return horizon.has_value(); }
    [[nodiscard]] std::size_t top_level() const { return horizon ? time_levels - 1 : capacity; }
    [[nodiscard]] std::size_t level(std::size_t load, double time) const {
        if (!horizon) {
            return load;
        }
        const double share = (time - horizon->lower) / (horizon->upper - horizon->lower);
        return static_cast<std::uint32_t>(std::clamp(share * time_levels, 0.0, time_levels - 1.0));
    }
    [[nodiscard]] double time_of(Place from, Place to) const {
        return has_windows() ? times[from * places + to] : 0;
    }

    [[nodiscard]] bool has_windows() const { return !times.empty(); }
    /// The time of a label that is still at the depot.
    [[nodiscard]] double start_time() const {
        if (!has_windows()) {
            return 0;
        }
        return backward ? -shift.upper : shift.lower;
    }
    /// Forwards: whether a vehicle that leaves a place at `time` and moves straight to the depot is in time.
    [[nodiscard]] bool can_return(Place from, double time) const {
        return !has_windows() || extend(time, times[from * places + depot], shift).has_value();
    }
    [[nodiscard]] bool guesses_load() const { return backward && load_costs != nullptr; }
    [[nodiscard]] Cost load_cost(std::size_t step, std::size_t load_before) const {
        return load_costs == nullptr
                   ? 0
                   : unit_cost * load_costs->at(step, backward ? capacity - load_before
                                                               : load_before + steps[step].demand);
    }
    /// For each place, the open moves that end there, or that begin there.
    [[nodiscard]] std::vector<std::vector<Move>> moves_into() const { return open_moves(true); }
    [[nodiscard]] std::vector<std::vector<Move>> moves_out_of() const { return open_moves(false); }
    /// The moves' costs, with a row for each place where they end. Those of closed moves are infinite.
    [[nodiscard]] std::vector<Cost> costs_into() const;
    /// For each place, the steps that begin there.
    [[nodiscard]] std::vector<std::vector<std::uint32_t>> steps_from() const;
    /// The same routes driven backwards, under `backward_limits`.
    [[nodiscard]] RouteGraph mirrored(std::vector<LoadLimit> backward_limits) const;

private:
    [[nodiscard]] std::vector<std::vector<Move>> open_moves(bool by_end) const;
};

/// The routes from the first depot with the largest capacity, whose orientations have these reduced costs.
/// Time and load costs are left out.
RouteGraph graph_of(const Services& services, std::span<const Cost> costs);

}  // namespace routebench::bucket
