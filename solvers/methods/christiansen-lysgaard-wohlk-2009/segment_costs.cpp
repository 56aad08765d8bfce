#include "solvers/methods/christiansen-lysgaard-wohlk-2009/segment_costs.hpp"

#include <cmath>

#include "solvers/core/services/route_loads.hpp"

namespace routebench::stochastic {
namespace {

/// So far below the capacity, the chance of a failure is under 1e-17: nine standard deviations and a margin.
Load reach_of_failures(Load capacity) {
    return std::min(capacity, 20 + static_cast<Load>(9 * std::sqrt(static_cast<double>(capacity))));
}

/// The lower costs are below the exact ones, so no fewer segments than these can do.
std::size_t fewest_possible(const Instance& instance, const Services& services, double epsilon) {
    const RouteLoads loads(instance);
    SegmentCosts whole_edges(instance.capacity(), 1);
    double segments = 1;
    for (std::size_t orientation = 0; orientation < services.orientations.size(); ++orientation) {
        const ServedStreet street = served_street(instance, services, orientation);
        const std::size_t least =
            std::max(services.load_costs->first_load(), services.orientations[orientation].demand);
        for (std::size_t load = least; street.length > 0 && load <= services.capacity; ++load) {
            const Cost spread = whole_edges.spread(street, loads.real(load));
            segments = std::max(
                segments, spread / (epsilon * (street.length + services.load_costs->at(orientation, load))));
        }
    }
    return static_cast<std::size_t>(std::ceil(segments - 1e-9));
}

}  // namespace

SegmentCosts::SegmentCosts(Load capacity, std::size_t segments)
    : capacity_(capacity),
      segments_(static_cast<Load>(segments)),
      known_(static_cast<std::size_t>(reach_of_failures(capacity)) * segments + 1, -1) {}

double SegmentCosts::failures_until(Load step) {
    const auto below = static_cast<std::size_t>(capacity_ * segments_ - step);
    if (below >= known_.size()) {
        return 0;
    }
    if (known_[below] < 0) {
        known_[below] =
            expected_failures(static_cast<double>(step) / static_cast<double>(segments_), capacity_);
    }
    return known_[below];
}

Cost SegmentCosts::lower(const ServedStreet& street, Load load_after) {
    const Load start = (load_after - street.demand) * segments_;
    const Cost piece = street.length / static_cast<double>(segments_);
    double before = failures_until(start);
    Cost cost = 0;
    for (Load segment = 1; segment <= segments_; ++segment) {
        const double after = failures_until(start + segment * street.demand);
        cost += (after - before) * 2 *
                std::min(street.home_from_entry + static_cast<double>(segment - 1) * piece,
                         street.home_from_exit + static_cast<double>(segments_ - segment) * piece);
        before = after;
    }
    return cost;
}

Cost SegmentCosts::spread(const ServedStreet& street, Load load_after) {
    const double failures =
        failures_until(load_after * segments_) - failures_until((load_after - street.demand) * segments_);
    return failures * 2 * street.length / static_cast<double>(segments_);
}

Segmentation segment_within(const Instance& instance, const Services& services, double epsilon,
                            const Context& context, std::size_t step) {
    const std::size_t fewest = fewest_possible(instance, services, epsilon);
    for (std::size_t segments = (fewest + step - 1) / step * step;; segments += step) {
        context.require_memory(static_cast<double>(reach_of_failures(instance.capacity())) *
                                   static_cast<double>(segments * sizeof(double)),
                               "the failures in each segment");
        SegmentCosts costs(instance.capacity(), segments);
        bool within = true;
        LoadCosts table =
            tabulate_failure_costs(instance, services, context, [&](const ServedStreet& street, Load load) {
                const Cost lower = costs.lower(street, load);
                within = within && street.length + lower + costs.spread(street, load) <=
                                       (1 + epsilon) * (street.length + lower);
                return lower;
            });
        if (within) {
            return {segments, std::move(table)};
        }
    }
}

}  // namespace routebench::stochastic
