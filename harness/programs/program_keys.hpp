#pragma once

#include <string>
#include <vector>

#include "support/shape.hpp"

// What a program's entry and a recipe may hold.
namespace routebench {

/// The keys that only a program's entry has.
std::vector<Shape::Member> program_keys();

const Shape& recipe_shape();

/// Whether an item of a config's `solvers` is a program.
bool is_program_entry(const JsonNode& entry);

/// The keys whose values decide what a run does.
const std::vector<std::string>& defining_program_keys();

/// The parameter under which a record holds such a key's value.
std::string parameter_of_key(const std::string& key);

}  // namespace routebench
