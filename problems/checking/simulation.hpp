#pragma once

#include <cstdint>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"

namespace routebench {

struct SimulatedRoute {
    Load expected_load = 0;
    /// The share of the days on which it failed at least once.
    double failure_chance = 0;
    Cost mean_cost = 0;
};

struct Simulation {
    /// Without any failure.
    Cost planned_cost = 0;
    Cost mean_cost = 0;
    /// Half the width of the mean's 95% confidence interval.
    Cost margin = 0;
    std::vector<SimulatedRoute> routes{};
};

/// Draws Poisson demands along the edges for each of `days` days, at least two, and drives the routes with
/// the recourse of carp-sd. The checker must have accepted the solution for this carp or carp-sd instance.
Simulation simulate(const Instance& instance, const Solution& solution, std::size_t days, std::uint64_t seed);

}  // namespace routebench
