#pragma once

#include "solvers/core/services/services.hpp"

namespace routebench::bcp {

/// One shortest path for each move on an undirected road network, the same in both directions. How often a
/// solution's moves use an edge is then a whole number, to branch on (after Bode and Irnich 2012).
class DeadheadPaths {
public:
    /// It has no edges if the instance has no such network, or one so large that no tree will be searched.
    DeadheadPaths(const Instance& instance, const Services& services, const Context& context);

    [[nodiscard]] std::size_t edge_count() const { return edge_count_; }
    /// Only if it has edges.
    [[nodiscard]] const std::vector<EdgeId>& between(Location from, Location to) const {
        return paths_[std::min(from, to) * locations_ + std::max(from, to)];
    }

private:
    std::size_t locations_;
    std::size_t edge_count_ = 0;
    std::vector<std::vector<EdgeId>> paths_;
};

}  // namespace routebench::bcp
