#pragma once

#include "solvers/cuts/arc_flows/arc_flows.hpp"

namespace routebench::robust {

/// The heaviest clique cut (24) over the arcs among three clients, with as many coefficients as it can have.
///
/// Two such arcs are compatible only if one follows the other round the triangle with matching indices, so
/// the compatibility graph is a set of chains, and the recurrence of section 3.2 solves each. O(C) time.
Cut triangle_clique(const ArcFlows& flows, const std::array<Stop, 3>& corners);

/// The violated ones, most violated first, among all triples in which the flow could violate one.
std::vector<Cut> separate_triangle_cliques(const ArcFlows& flows, double least_violation, std::size_t most);

}  // namespace routebench::robust
