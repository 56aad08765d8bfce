#pragma once

#include <string>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"

namespace routebench {

/// One street of a route's full path, or the drive from one point to the next. A required vertex is a leg
/// that stays where it is.
struct Leg {
    Vertex from = 0;
    Vertex to = 0;
    /// The name of the street, or of the point at `to`. It may be empty.
    std::string name{};
    /// Whether the street, or the customer at `to`, is served. Otherwise it is deadheading.
    bool serves = false;
    /// Before a vehicle's fixed cost and its cost for a unit of distance.
    Cost cost = 0;
    /// All that the route has served once it has driven this leg.
    Load load = 0;
};

/// From the depot and back to it, by shortest paths between the services. The route must be feasible.
std::vector<Leg> full_path(const Instance& instance, const Route& route);

}  // namespace routebench
