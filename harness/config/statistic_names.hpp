#pragma once

#include <string>
#include <vector>

#include "harness/config/config.hpp"

namespace routebench {

/// A warning, with the file, the line and the nearest name, for each `stats.name` in the config's tables,
/// figures and claims that none of the solvers concerned declares. A solver that declares no statistics may
/// report any.
std::vector<std::string> unknown_statistics(const ConfigFile& file, const std::vector<SolverChoice>& solvers);

}  // namespace routebench
