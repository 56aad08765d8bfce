#pragma once

#include "solvers/context.hpp"
#include "solvers/core/column_generation/master.hpp"

namespace routebench {

/// Builds one solution by path scanning (Golden, DeArmon and Baker 1983), reports it, and gives its routes to
/// the master. A vehicle serves the nearest edge that still fits; among equally near ones it heads away from
/// the depot while it is under half full, and towards it after that. It needs no all-pairs shortest paths.
void start_from_path_scanning(RestrictedMaster& master, const Context& context);

}  // namespace routebench
