#pragma once

#include "problems/generators/carp_generator.hpp"
#include "problems/generators/window_generator.hpp"

namespace routebench {

/// A node routing instance with shape.vertices nodes, the first of them the depot, uniform in a square. For
/// acvrp each distance is stretched by a factor of its own; hfvrp gets three types of vehicle, the largest
/// with the shape's capacity; in mdvrp the first three nodes are depots. The shape's edges are not used.
/// Throws InputError.
Instance generate_nodes(Problem problem, const CarpShape& shape);

/// The instance with a service time and a window of whole numbers for each customer, and a window for the
/// depot, so that each customer can be served by a route of its own. A horizon of 0 stands for three sides of
/// the square. The paces are not used.
Instance with_customer_windows(const Instance& instance, const WindowShape& shape);

}  // namespace routebench
