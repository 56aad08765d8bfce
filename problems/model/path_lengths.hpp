#pragma once

#include <vector>

#include "problems/model/road_network.hpp"

// Shortest paths for the checker and the generators. The solvers have their own, so that one fault cannot
// hide in both.
namespace routebench {

/// Infinite if there is no way. It looks only at the part of the network that is nearer than the target.
Cost path_length(const RoadNetwork& network, Vertex source, Vertex target);

/// The edges of that path, in order. Empty if there is no way.
std::vector<EdgeId> shortest_path(const RoadNetwork& network, Vertex source, Vertex target);

enum class Heading { away, towards };

/// For each vertex, the length of the shortest path away from `origin`, or towards it.
std::vector<Cost> path_lengths(const RoadNetwork& network, Vertex origin, Heading heading = Heading::away);

}  // namespace routebench
