#pragma once

#include <vector>

#include "solvers/cuts/deadheading/vertex_set_cut.hpp"
#include "solvers/deadline.hpp"
#include "support/random.hpp"

namespace routebench {

// Heuristics for the capacity inequalities of cut_around(), which SetSeparation runs in turn. All return
// candidates: sets without the depot, whose cuts may or may not be violated.

/// The connected components of the deadheaded edges, and of all edges that vehicles pass along.
std::vector<VertexSet> component_sets(const Instance& instance, Deadheads deadheads);

/// The sets that most violate the capacity inequality without its rounding up, found by a minimum cut, with
/// the demands inflated by several factors to stand in for the rounding.
std::vector<VertexSet> fractional_capacity_sets(const Instance& instance, Deadheads deadheads);

/// From each vertex a set grows by the vertex that is most attached to it. For each number of vehicles, the
/// most violated set on the way.
std::vector<VertexSet> grown_sets(const Instance& instance, Deadheads deadheads, Random& random,
                                  const Deadline& deadline);

/// Each vertex alone, and in the depot's place everything but the depot.
std::vector<VertexSet> plain_tabu_starts(const Instance& instance);

/// The violated sets met by a tabu search from each of `starts`, which moves one vertex in or out at a time.
std::vector<VertexSet> tabu_search_sets(const Instance& instance, Deadheads deadheads,
                                        const std::vector<VertexSet>& starts, Random& random,
                                        const Deadline& deadline);

}  // namespace routebench
