#pragma once

#include <functional>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"

// Right answers for small instances of any problem. They share nothing with the solvers.
namespace routebench::test {

/// For each set of services, as bits, the cost of the cheapest feasible route with this type of vehicle, or
/// infinity. By dynamic programming over the sets, keeping every pair of cost and time that is not beaten.
std::vector<Cost> cheapest_routes(const Instance& instance, std::size_t vehicle_type);

/// The least cost of a solution within the fleet's limits, or infinity. Up to about 12 services.
Cost best_cost(const Instance& instance);

/// Calls `visit` with every solution that keeps to the capacities and the fleet: every partition, order,
/// direction and choice of vehicles. Up to about 6 services.
void for_each_plan(const Instance& instance, const std::function<void(const Solution&)>& visit);

}  // namespace routebench::test
