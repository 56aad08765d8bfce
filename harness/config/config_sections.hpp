#pragma once

#include "harness/config/config.hpp"

// read_config() calls these in this order, and each fills its part of the config. They throw InputError.
namespace routebench {

/// `solvers`, with `preset`.
void read_solver_entries(const ConfigFile& file, const SolverRegistry& registry, Config& config);

/// `instances`, with the limits on their sizes.
void read_instance_entries(const ConfigFile& file, const InstanceLibrary& library, Config& config);

/// What is shown of the runs.
void read_output_entries(const ConfigFile& file, const InstanceLibrary& library, Config& config);

/// The keys that read_output_entries() reads.
std::vector<Shape::Member> output_keys();

}  // namespace routebench
