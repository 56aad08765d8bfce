#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/records/record.hpp"

// A key covers all of a solver's parameters, so it changes when the solver gains one or a default changes.
// These functions tell which records were asked for in the same words all the same.
namespace routebench {

/// The parameters that differed from the preset, or from the defaults, when the record was made. All of them
/// if that is not known.
Settings changed_parameters(const SolverIdentity& solver);

/// The preset, or "" if that stands for the defaults.
std::string preset_beyond_defaults(const SolverIdentity& solver);

/// Whether a config that asks for `wanted`, with the parameters `given` under `set`, would have made `stored`
/// with the solver as it was then. If so, how many parameters have since been added, removed or given another
/// default.
std::optional<std::size_t> parameters_revised(const SolverIdentity& stored, const SolverIdentity& wanted,
                                              const std::map<std::string, std::string>& given);

}  // namespace routebench
