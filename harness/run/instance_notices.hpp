#pragma once

#include <string>
#include <vector>

#include "harness/catalog/instance_library.hpp"

namespace routebench {

/// Lines on how the instances were read: their rounding and fleet, the readers' notes, and warnings where a
/// file suggests another reading. Instances of which the same is said share a line, and go by their
/// family if it is said of all of them.
std::string instance_notices(const std::vector<LoadedInstance>& instances);

}  // namespace routebench
