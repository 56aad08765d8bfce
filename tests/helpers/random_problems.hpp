#pragma once

#include "problems/model/instance.hpp"

namespace routebench::test {

/// An instance of any problem with this many services, which need not be feasible. By the seed it has costs
/// of 0 or with decimals, services without demand, loops and parallel edges, distances that break the
/// triangle inequality, and whatever fleets and depots the problem allows.
Instance random_problem(Problem problem, std::size_t services, std::uint64_t seed);

}  // namespace routebench::test
