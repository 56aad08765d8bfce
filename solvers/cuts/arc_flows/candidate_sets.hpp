#pragma once

#include <functional>

#include "solvers/cuts/arc_flows/arc_flows.hpp"
#include "support/random.hpp"

// The sets over which extended capacity cuts are looked for (section 3.2).
namespace routebench::robust {

using SetVisitor = std::function<void(const GrowingSet&)>;

/// Each set of up to `most_clients` that is connected in the support graph, once.
void for_each_connected_set(const ArcFlows& flows, std::size_t most_clients, const Deadline& deadline,
                            const SetVisitor& visit);

/// The sets that heuristics for the rounded capacity cut inspect, after Lysgaard, Letchford and Eglese
/// (2004): minimum cuts for the fractional capacity inequality, greedy growth from each client, and a local
/// search from the sets that are nearly violated. Each once.
void for_each_capacity_set(const ArcFlows& flows, Random& random, const Deadline& deadline,
                           const SetVisitor& visit);

}  // namespace routebench::robust
