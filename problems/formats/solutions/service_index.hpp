#pragma once

#include <map>
#include <span>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"

namespace routebench {

/// Finds the required edges of an instance by their ends.
class ServiceIndex {
public:
    explicit ServiceIndex(const Instance& instance);

    /// Those that may be served from one vertex to the other, in the file's order.
    [[nodiscard]] std::span<const ServiceId> between(Vertex from, Vertex to) const;
    /// The service, done away from this one of its ends.
    [[nodiscard]] Visit leaving(ServiceId service, Vertex from) const;
    /// Why there is no such service: "goes against a one-way street" or "is not a required edge".
    [[nodiscard]] std::string_view why_missing(Vertex from, Vertex to) const;

private:
    const RoadNetwork& network_;
    std::map<std::pair<Vertex, Vertex>, std::vector<ServiceId>> services_;
};

}  // namespace routebench
