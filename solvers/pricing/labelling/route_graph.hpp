#pragma once

#include <cstdint>
#include <vector>

#include "solvers/core/services/load_costs.hpp"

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
/// Backwards, time runs from minus infinity, and a label's time is minus the latest at which it may begin. A
/// load cost depends on what the route has done before, so a backward label begins with the capacity that its
/// route will leave unused. The true cost is then at most the label's, and equal for the right beginning.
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

    [[nodiscard]] bool has_windows() const { return !times.empty(); }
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
