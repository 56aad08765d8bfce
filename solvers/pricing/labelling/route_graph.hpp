#pragma once

#include <cstdint>
#include <vector>

#include "solvers/core/services/load_costs.hpp"
#include "solvers/core/services/resources.hpp"

// Bucket labelling under load, time and rank-1 cuts (after Sadykov, Uchoa and Pessoa 2021).
namespace routebench::bucket {

/// Where moves begin and end: a location, or a copy of one for a service whose moves have their own costs.
using Place = std::uint32_t;

/// The heaviest load with which a move may be made.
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
    /// For each place, the steps that begin there.
    [[nodiscard]] std::vector<std::vector<std::uint32_t>> steps_from() const;
    /// The same routes driven backwards, under `backward_limits`.
    [[nodiscard]] RouteGraph mirrored(std::vector<LoadLimit> backward_limits) const;

private:
    [[nodiscard]] std::vector<std::vector<Move>> open_moves(bool by_end) const;
};

}  // namespace routebench::bucket
