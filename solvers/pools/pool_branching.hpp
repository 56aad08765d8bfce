#pragma once

#include "solvers/core/lp/model.hpp"
#include "solvers/core/tree/strong_branching.hpp"
#include "solvers/pools/route_pool.hpp"

namespace routebench {

/// The rules of Johnson and Wøhlk (2009, section 4).
enum class PoolBranching {
    /// A route is used, or is not.
    variable,
    /// The routes that hold a service are a special ordered set: the one used comes before a point, or after
    /// it.
    sos,
    /// Two services share a route, or do not.
    follow_on,
};

/// One side of a branch, as the routes of a pool that it forbids.
struct RouteFilter {
    enum class Kind {
        together,
        apart,
        /// The route that holds `service` has a number from `low` to `high`.
        inside,
        outside,
    };

    Kind kind = Kind::together;
    ServiceId service = 0;
    ServiceId partner = no_index;
    std::size_t low = 0;
    std::size_t high = 0;

    [[nodiscard]] bool forbids(std::size_t route, std::span<const PackedVisit> visits) const;
};

/// The rule's splits of a fractional partition, each side of which cuts it off. Where no pair is fractional,
/// since only the vehicles differ, they are those on variables.
std::vector<Split<RouteFilter>> splits_of(const RoutePool& pool, const lp::Terms& support,
                                          PoolBranching rule);

}  // namespace routebench
