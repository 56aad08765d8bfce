#pragma once

#include <cstdint>

#include "problems/model/instance.hpp"

namespace routebench {

struct WindowShape {
    /// A window opens up to this long after a vehicle can first be there. 0 stands for the time to the
    /// farthest edge. The longer it is, the more edges can follow each other.
    double horizon = 0;
    /// The windows' mean width. 0 stands for a quarter of the horizon.
    double width = 0;
    Paces paces{1, 2};
    std::uint64_t seed = 1;
};

/// The network with a window of whole numbers on each required edge, so that each can be served by a route
/// of its own. The instance must be undirected arc routing. Throws InputError.
Instance with_random_windows(const Instance& instance, const WindowShape& shape);

}  // namespace routebench
