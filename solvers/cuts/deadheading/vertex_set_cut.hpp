#pragma once

#include <span>

#include "problems/model/instance.hpp"
#include "solvers/core/graph/minimum_cut.hpp"
#include "solvers/core/lp/model.hpp"

namespace routebench {

/// z_e of Letchford and Oukil (2009, section 2.3): how often all vehicles together deadhead each edge.
using Deadheads = std::span<const double>;

/// The stronger of the two inequalities of section 2.3 for a set S of vertices without the depot:
///
///     capacity    z(delta(S)) >= 2 k(S) - |delta_R(S)|
///     R-odd cut   z(delta(S)) >= 1                       if |delta_R(S)| is odd
///
/// k(S) is the number of vehicles that the required edges in and around S fill, and at least 1 if there are
/// any. The row's terms are the edges of delta(S). Both assume only that every route is a closed walk from
/// outside S.
lp::Row cut_around(const Instance& instance, const VertexSet& set);

/// By how much `deadheads` falls short of the row.
double violation(const lp::Row& cut, Deadheads deadheads);

/// How often vehicles pass along an edge: its deadheading, and once more if it is required.
inline double passes(const RoadNetwork& network, Deadheads deadheads, EdgeId edge) {
    return deadheads[edge] + (network.edge(edge).required ? 1 : 0);
}

}  // namespace routebench
