#pragma once

#include "solvers/methods/johnson-wohlk-2009/route_generation.hpp"

namespace routebench::windowed {

inline constexpr std::size_t criterion_count = 5;

/// The lists F_e of section 3, by one of its criteria from 1 to 5. The least wait between two services is the
/// one after starting the first as late as its window allows. Throws DeadlineReached.
Followers preferable_followers(const RoadNetwork& network, const Services& services, std::size_t criterion,
                               const Deadline& deadline);

}  // namespace routebench::windowed
