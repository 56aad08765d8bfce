#pragma once

#include "problems/generators/carp_generator.hpp"

namespace routebench {

/// A node routing instance with shape.vertices nodes, the first of them the depot, uniform in a square. For
/// acvrp each distance is stretched by a factor of its own; hfvrp gets three types of vehicle, the largest
/// with the shape's capacity. The shape's edges are not used. Throws InputError.
Instance generate_nodes(Problem problem, const CarpShape& shape);

}  // namespace routebench
