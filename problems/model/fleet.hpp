#pragma once

#include <array>
#include <string_view>

#include "problems/model/quantities.hpp"

namespace routebench {

/// As many vehicles as are wanted.
inline constexpr std::size_t unlimited = no_index;
inline constexpr std::int64_t max_vehicles = 1'000'000;

/// Vehicles that are alike. A route that serves anything costs fixed_cost + unit_cost * its length.
struct VehicleType {
    Load capacity = 0;
    Cost fixed_cost = 0;
    Cost unit_cost = 1;
    std::size_t count = unlimited;
    Vertex depot = 0;

    bool operator==(const VehicleType&) const = default;
};

/// How a given number of vehicles, of all types together, limits the routes that serve anything.
enum class FleetRule { free, exact, at_most };

/// As users spell them, in the order of FleetRule.
inline constexpr std::array<std::string_view, 3> fleet_rule_names{"free", "exact", "at-most"};

}  // namespace routebench
