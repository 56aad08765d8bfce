#pragma once

#include <vector>

#include "problems/model/instance.hpp"

namespace routebench {

/// The type of each vehicle, for files that have a row or a route for each. They are in the order of the
/// instance's file. A type without a limit gets a vehicle for each service.
std::vector<std::size_t> listed_vehicles(const Instance& instance);

}  // namespace routebench
