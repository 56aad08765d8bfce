#pragma once

#include <span>
#include <vector>

#include "solvers/core/services/services.hpp"

namespace routebench {

/// Completion bounds: the least reduced cost of a walk from a location to the depot within a given load,
/// which may repeat services. Every completion is such a walk, so it needs no triangle inequality, only
/// positive demands. O(Q (L^2 + n)) time for L locations and n orientations.
class CompletionBounds {
public:
    /// `mirror` is the problem driven backwards, and `costs` has the reduced cost of each orientation.
    void compute(const Services& mirror, std::span<const Cost> costs, const Deadline& deadline);

    /// For each location, with `room` of the capacity left.
    [[nodiscard]] std::span<const Cost> with_room(std::size_t room) const {
        return std::span(table_).subspan(room * locations_, locations_);
    }

private:
    std::size_t locations_ = 0;
    std::vector<Cost> table_;
};

}  // namespace routebench
