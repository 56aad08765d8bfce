#pragma once

#include <array>
#include <vector>

#include "problems/model/quantities.hpp"

// Clique inequalities for set partitioning. Routes that each hold two of the three services of a triple T
// meet pairwise, so at most one of them is used:
//
//     sum of x_r over the routes r with |r and T| >= 2   <=  1.
//
// Unlike a clique that is found among the fractional routes, this kind says of every route whether it
// belongs. It is the subset-row cut of Jepsen, Petersen, Spoorendonk and Pisinger (2008) on three rows.
namespace routebench {

using ServiceTriple = std::array<ServiceId, 3>;

/// The services of an elementary route, and its x_r.
struct FractionalSet {
    std::vector<ServiceId> services{};
    double value = 0;
};

/// Looks at all triples, and returns up to `most_cuts` of the most violated that do not overlap much.
std::vector<ServiceTriple> violated_cliques(const std::vector<FractionalSet>& support,
                                            std::size_t service_count, std::size_t most_cuts);

}  // namespace routebench
