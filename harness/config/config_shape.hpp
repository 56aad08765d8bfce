#pragma once

#include <string>

#include "solvers/registry.hpp"
#include "support/shape.hpp"

namespace routebench {

/// Below configs/.
inline constexpr std::string_view config_schema_file = "config.schema.json";

/// Every key that a config may have, and what its value may be.
const Shape& config_shape();

/// The same as a JSON Schema, which also suggests the registry's solvers and their parameters.
std::string config_schema(const SolverRegistry& registry);

}  // namespace routebench
