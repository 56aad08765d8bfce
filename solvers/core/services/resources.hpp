#pragma once

#include <algorithm>
#include <optional>

#include "solvers/core/services/services.hpp"

// Load and time are resources. Along a route each follows one rule:
//
//     level' = max(level + consumption, lower),  which is feasible if level' <= upper.
//
// Load consumes each service's demand within [0, capacity]. Time consumes travel and service, within each
// service's window and the vehicle's shift. Read from the route's end, the same rule gives the highest level
// from which the rest is feasible. Nothing here assumes the triangle inequality. The checker has a rule of
// its own, so that it cannot share a mistake.
namespace routebench {

template <typename Amount>
struct ResourceBounds {
    Amount lower;
    Amount upper;
};

/// The level after a step, or nothing if it is out of bounds.
template <typename Amount>
constexpr std::optional<Amount> extend(Amount level, Amount consumption, ResourceBounds<Amount> bounds) {
    const Amount reached = std::max(level + consumption, bounds.lower);
    return reached <= bounds.upper ? std::optional(reached) : std::nullopt;
}

/// The highest level, within `bounds`, from which `consumption` stays within `limit`, or nothing if there is
/// none.
constexpr std::optional<double> extend_backwards(double limit, double consumption,
                                                 ResourceBounds<double> bounds) {
    const std::optional<double> negated = extend(-limit, consumption, {-bounds.upper, -bounds.lower});
    return negated ? std::optional(-*negated) : std::nullopt;
}

inline ResourceBounds<double> bounds_of(const Window& window) {
    return {window.opens, window.latest()};
}

/// What a vehicle has used when it leaves a location.
struct Resources {
    std::size_t load = 0;
    double time = 0;
};

inline Resources at_departure(const Vehicle& vehicle) {
    return {0, vehicle.shift.opens};
}

/// What a vehicle that leaves `from` with `used` has used once it has done `next`, or nothing if it cannot.
inline std::optional<Resources> extend(const Services& services, const Vehicle& vehicle, Resources used,
                                       Location from, const Orientation& next) {
    const std::optional<std::size_t> load = extend(used.load, next.demand, {0, vehicle.capacity});
    if (!load || services.timings.empty()) {
        return load ? std::optional(Resources{*load, used.time}) : std::nullopt;
    }
    const Timing& timing = services.timings[next.visit.service];
    const std::optional<double> start =
        extend(used.time, services.pace * services.travel(from, next.entry), bounds_of(timing.window));
    return start ? std::optional(Resources{*load, *start + timing.duration}) : std::nullopt;
}

/// Whether a vehicle that leaves `from` at `time` is back within its shift.
inline bool can_return(const Services& services, const Vehicle& vehicle, double time, Location from) {
    return vehicle.shift.closes == infinity ||
           extend(time, services.pace * services.travel(from, vehicle.depot), bounds_of(vehicle.shift));
}

/// Whether the route's vehicle can drive it, as far as load and time go.
inline bool is_within_resources(const Services& services, const Route& route) {
    const Vehicle& vehicle = services.vehicles[route.vehicle_type];
    std::optional<Resources> used = at_departure(vehicle);
    Location position = vehicle.depot;
    for (const Visit& visit : route.visits) {
        const Orientation& next = services.orientations[services.index_of(visit)];
        used = extend(services, vehicle, *used, position, next);
        if (!used) {
            return false;
        }
        position = next.exit;
    }
    return can_return(services, vehicle, used->time, position);
}

}  // namespace routebench
