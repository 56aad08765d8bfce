#pragma once

#include "solvers/methods/johnson-wohlk-2009/route_generation.hpp"

namespace routebench::windowed {

inline constexpr std::size_t criterion_count = 5;

/// The lists F_e of section 3: the feasible followers f of e with
///
///     1.  dist(e, f) <= 0.5 beta / (n_d gamma)
///     2.  dist(e, f) <= 0.5 beta / (n_d n)
///     3.  dist(e, f) <= 0.5 beta / n^2
///     4.  dist(e, f) <= 0.6 beta / (n_d gamma)  and  wait(e, f) <= AW
///     5.  dist(e, f) <= 0.6 beta / (n_d n)      and  wait(e, f) <= AW
///
/// for n vertices and n_d required edges. beta is the sum and gamma the largest of the distances between
/// vertices. wait(e, f) follows a start of e as late as its window allows, and AW is its mean over the
/// feasible pairs. Throws DeadlineReached.
Followers preferable_followers(const RoadNetwork& network, const Services& services, std::size_t criterion,
                               const Deadline& deadline);

}  // namespace routebench::windowed
