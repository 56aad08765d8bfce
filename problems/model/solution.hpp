#pragma once

#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench {

/// One service, done from its edge's first end to the second, or reversed. A customer is never reversed.
struct Visit {
    ServiceId service = 0;
    bool reversed = false;

    [[nodiscard]] Visit turned() const { return {service, !reversed}; }
    bool operator==(const Visit&) const = default;
};

/// A vehicle leaves its depot, makes the visits in order and returns, by shortest paths in between.
struct Route {
    std::vector<Visit> visits{};
    /// A position in Instance::vehicle_types().
    std::size_t vehicle_type = 0;

    bool operator==(const Route&) const = default;
};

struct Solution {
    std::vector<Route> routes{};

    bool operator==(const Solution&) const = default;
};

}  // namespace routebench
