#pragma once

#include <string>

#include "harness/catalog/instance_library.hpp"
#include "solvers/registry.hpp"

// What `routebench list` prints.
namespace routebench {

std::string list_solvers(const SolverRegistry& registry);

/// The same as the manual's page on parameters.
std::string list_solvers_as_markdown(const SolverRegistry& registry);

/// The catalog, and where each file is on this machine or can be downloaded.
std::string list_instances(InstanceLibrary& library);

std::string list_configs();

/// The programs that a config can name by a recipe.
std::string list_program_recipes();

}  // namespace routebench
