#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "solvers/local_search/travel/travel.hpp"

namespace routebench {

/// Finds the services that may be among a service's nearest.
class NearServices {
public:
    virtual ~NearServices() = default;
    /// Appends at least `count` services, or all that it can reach, perhaps some twice and this one too.
    virtual void find(ServiceId service, std::size_t count, std::vector<std::uint32_t>& found) = 0;
};

/// With a matrix, every service is a candidate. Without, a query explores only the service's surroundings: by
/// Dijkstra's algorithm on roads, and in a vantage-point tree (Yianilos 1993) among points. The references
/// must outlive the result.
std::unique_ptr<NearServices> near_services(const Services& services, const Travel& travel);

}  // namespace routebench
