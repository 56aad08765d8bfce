#pragma once

#include "problems/formats/solution_format.hpp"
#include "support/json_node.hpp"

namespace routebench {

/// Whether the file starts with a JSON object.
bool holds_json(const TextFile& file);

/// The `routes`, and the `upper_bound` or `cost`, of a record or of a program's answer. Throws InputError.
SolutionFile read_json_solution(const JsonNode& root, const Instance& instance);

}  // namespace routebench
