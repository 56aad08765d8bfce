#pragma once

#include "solvers/cuts/arc_flows/arc_flows.hpp"

namespace routebench::robust {

/// A set of stops as flags, the depot last.
using StopSet = std::vector<bool>;

/// The strengthened comb of Lysgaard, Letchford and Eglese (2004), or null if the sets are none.
///
/// The handle holds only clients. Each tooth has stops in it and outside it, and may hold the depot; two
/// teeth meet only in it or only outside it. Let r(S) be k(S), or k of the other clients if S holds the
/// depot, and let the sum s of r(T in H) + r(T outside H) + r(T) over the teeth be odd. Then
///
///     x(delta(H)) + sum x(delta(T)) >= s + 1.
Cut strengthened_comb(const Clients& clients, const StopSet& handle, const std::vector<StopSet>& teeth);

/// A heuristic. Handles are the components of the fractional edges, and the cuts of a tree over them. Each
/// gets an odd number of heavy edges out of it as teeth, which then grow while that raises the violation.
std::vector<Cut> separate_combs(const ArcFlows& flows, double least_violation, std::size_t most,
                                const Deadline& deadline);

}  // namespace routebench::robust
