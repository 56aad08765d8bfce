#pragma once

#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"

namespace routebench {

/// Demands and a capacity that are positive, as small as possible, and allow the same sets of services on a
/// vehicle as the instance's own. Pricing needs them so: each service must raise the load.
///
/// Demands are divided by their common divisor. If z services have no demand, each gets 1, the others are
/// multiplied by z + 1, and the capacity grows by z: all z fit beside any load, and make room for nothing
/// else.
struct RouteLoads {
    std::vector<std::size_t> demands;
    std::size_t capacity = 0;

    /// The instance must be feasible. Throws MemoryLimitReached if the capacity would pass 2^53.
    explicit RouteLoads(const Instance& instance);

    /// Another capacity, at most the instance's, in these units.
    [[nodiscard]] std::size_t scaled(Load other_capacity) const;
    /// The demand of any set of services with this load.
    [[nodiscard]] Load real(std::size_t load) const;
    [[nodiscard]] double total() const;
    [[nodiscard]] std::size_t of(const std::vector<Visit>& visits) const;

private:
    Load divisor_ = 0;
    Load without_demand_ = 0;
};

/// The instance with capacities of at most its total demand, unless failures depend on them. That changes no
/// elementary route, and keeps a huge capacity from making huge tables.
Instance with_usable_capacity(const Instance& instance);

}  // namespace routebench
