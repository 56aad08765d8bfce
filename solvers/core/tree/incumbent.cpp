#include "solvers/core/tree/incumbent.hpp"

#include <cmath>
#include <set>

namespace routebench {
namespace {

/// CLP takes costs below 1e15, and a route costs less than the artificial solution.
constexpr Cost largest_artificial_price = 5e14;

CostStep common_step(const Services& services) {
    CostStep step(services.load_costs ? infinity : finest_provable_step(services.service_count));
    std::set<Cost> unit_costs;
    for (const Vehicle& vehicle : services.vehicles) {
        step.include(vehicle.fixed_cost);
        unit_costs.insert(vehicle.unit_cost);
    }
    for (const Cost unit_cost : unit_costs) {
        for (const Orientation& orientation : services.orientations) {
            step.include(unit_cost * orientation.cost);
        }
        for (auto travel = services.travel_matrix.begin();
             step.is_possible() && travel != services.travel_matrix.end(); ++travel) {
            step.include(*travel < infinity ? unit_cost * *travel : 0);
        }
    }
    return step;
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
        Cost most_expensive = 0;
        for (const Vehicle& vehicle : services.vehicles) {
            most_expensive = std::max(most_expensive, vehicle.fixed_cost + vehicle.unit_cost * length);
        }
        total += most_expensive;
    }
    return total;
}

}  // namespace

Incumbent::Incumbent(const Services& services, ProgressSink& progress, double relative_gap)
    : services_(services),
      progress_(progress),
      relative_gap_(relative_gap),
      step_(common_step(services)),
      bound_error_(std::min(step() / 2, std::max(1e-3, finest_provable_step(services.service_count) / 2))),
      cutoff_limit_(above_every_solution(services)) {}

bool Incumbent::offer(const Solution& solution) {
    const Cost cost = services_.cost_of(solution);
    // The same routes in another order may cost a rounding error less.
    if (!(cost < (step_.resolves(cost_) ? cost_ - step() / 2 : cost_ * (1 - 1e-13)))) {
        return false;
    }
    solution_ = solution;
    cost_ = cost;
    progress_.solution(solution, cost);
    return true;
}

Cost Incumbent::proving_bound() const {
    return step_.resolves(cost_) ? cost_ - step() + bound_error_ : cost_ - 1e-5 - 1e-10 * cost_;
}

Cost Incumbent::cutoff() const {
    return solution_ ? std::min({cutoff_limit_, proving_bound(), cost_ / (1 + relative_gap_)})
                     : cutoff_limit_;
}

Cost Incumbent::least_improvement() const {
    return std::min(0.99 * step(), step() - bound_error_);
}

Cost Incumbent::artificial_price() const {
    const Cost price = 2 * (solution_ ? cost_ : cutoff_limit_) + 1;
    if (!(price <= largest_artificial_price)) {
        throw NumericalLimit("the costs span more orders of magnitude than the LP can hold");
    }
    return price;
}

Cost Incumbent::rounded(Cost bound) const {
    if (solution_ && bound >= proving_bound()) {
        return cost_;
    }
    return step_.resolves(bound) ? step_.rounded_up(bound - bound_error_) : bound;
}

}  // namespace routebench
