#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solvers/core/services/services.hpp"

namespace routebench {

class Travel;

/// For each service, the nearest others: the granular neighbourhoods (Toth and Vigo 2003). With windows, two
/// services that cannot follow each other are far apart.
class Neighbours {
public:
    /// Quadratic time.
    Neighbours(const Services& services, const Deadline& deadline);
    /// About linear time if the services have no matrix.
    Neighbours(const Services& services, const Travel& travel, const Deadline& deadline);

    /// Nearest first.
    [[nodiscard]] std::span<const std::uint32_t> of(ServiceId service) const {
        return std::span(lists_).subspan(service * width_, width_);
    }
    [[nodiscard]] std::span<const std::uint32_t> nearest(ServiceId service, std::size_t count) const {
        return of(service).first(std::min(width_, count));
    }
    /// The mean cost of a short step between services, as a unit for temperatures.
    [[nodiscard]] Cost typical_step() const { return typical_step_; }

private:
    std::size_t width_;
    std::vector<std::uint32_t> lists_;
    Cost typical_step_ = 0;
};

}  // namespace routebench
