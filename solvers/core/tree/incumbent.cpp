#include "solvers/core/tree/incumbent.hpp"

#include <cmath>
#include <numeric>

namespace routebench {
namespace {

/// How far an LP's bound may lie above the truth.
constexpr Cost bound_error = 1e-3;

/// Where costs are not whole numbers, a solution this near to a bound is optimal.
Cost precision(Cost cost) {
    return 1e-5 + 1e-9 * cost;
}

Cost common_step(const Services& services) {
    std::int64_t step = 0;
    bool whole = services.load_costs == nullptr;
    const auto include = [&](Cost cost) {
        whole = whole && cost == std::floor(cost);
        if (whole && step != 1 && cost < infinity) {
            step = std::gcd(step, static_cast<std::int64_t>(cost));
        }
    };
    for (const Vehicle& vehicle : services.vehicles) {
        include(vehicle.fixed_cost);
        whole = whole && vehicle.unit_cost == std::floor(vehicle.unit_cost);
    }
    for (const Orientation& orientation : services.orientations) {
        include(orientation.cost);
    }
    std::ranges::for_each(services.travel_matrix, include);
    return whole ? static_cast<Cost>(step) : 0;
}

/// More than any solution costs: each service on a route of its own, as far away as anything is.
Cost above_every_solution(const Services& services) {
    Cost farthest = 0;
    for (const Cost travel : services.travel_matrix) {
        farthest = std::max(farthest, travel < infinity ? travel : 0);
    }
    Cost total = 1;
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const Cost serving = services.orientations[services.first_orientation[service]].cost;
        // A route fails less than once on average.
        const Cost length = (services.load_costs ? 2 : 1) * (2 * farthest + serving);
        Cost dearest = 0;
        for (const Vehicle& vehicle : services.vehicles) {
            dearest = std::max(dearest, vehicle.fixed_cost + vehicle.unit_cost * length);
        }
        total += dearest;
    }
    return total;
}

}  // namespace

Incumbent::Incumbent(const Services& services, ProgressSink& progress, double relative_gap)
    : services_(services),
      progress_(progress),
      relative_gap_(relative_gap),
      step_(common_step(services)),
      ceiling_(above_every_solution(services)) {}

bool Incumbent::offer(const Solution& solution) {
    const Cost cost = services_.cost_of(solution);
    if (!(cost < cost_ * (1 - 1e-13))) {
        return false;
    }
    solution_ = solution;
    cost_ = cost;
    progress_.solution(solution, cost);
    return true;
}

Cost Incumbent::cutoff() const {
    if (!solution_) {
        return ceiling_;
    }
    const Cost exact = step_ > 0 ? cost_ - step_ + bound_error : cost_ - precision(cost_);
    return std::min({ceiling_, exact, cost_ / (1 + relative_gap_)});
}

Cost Incumbent::artificial_price() const {
    return 2 * (solution_ ? cost_ : ceiling_) + 1;
}

Cost Incumbent::rounded(Cost bound) const {
    if (solution_ && bound >= (step_ > 0 ? cost_ - step_ + bound_error : cost_ - precision(cost_))) {
        return cost_;
    }
    return step_ > 0 ? step_ * std::ceil((bound - bound_error) / step_) + 0.0 : bound;
}

}  // namespace routebench
