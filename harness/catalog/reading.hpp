#pragma once

#include <string>
#include <vector>

#include "harness/catalog/instance_library.hpp"

namespace routebench {

/// How a file was understood. `solve`, `check`, `info` and `run` show it.
struct Reading {
    /// The rounding and the fleet, in one line.
    std::string convention{};
    /// The same without this instance's numbers, so that a whole family shares it.
    std::string shared_convention{};
    /// Oddities of the file.
    std::vector<std::string> notes{};
    /// Signs that another instance was meant, each naming the option that would give it.
    std::vector<std::string> warnings{};
};

/// Empty if the instance has not been loaded.
Reading reading_of(const LoadedInstance& loaded);

}  // namespace routebench
