#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/json_node.hpp"

// A recipe is a program's entry in a file of its own, with what a user must know of that program. Ours are
// recipes/*.json in the data folder; docs/recipes.md describes them.
namespace routebench {

struct RecipeSummary {
    std::string name{};
    std::string summary{};
    /// "cvrp, acvrp".
    std::string problems{};
    /// What is looked for on the PATH if the config names no file.
    std::string executable{};
    /// The version of the program that it was tried with.
    std::string version{};
    std::string home{};
};

/// Ours, in the order of their names.
std::vector<RecipeSummary> list_recipes();

/// Those names alone. It reads no file.
std::vector<std::string> recipe_names();

/// One of ours by its name, or a user's by its path from `folder`. Throws InputError.
JsonNode read_recipe(const JsonNode& name, const std::filesystem::path& folder);

}  // namespace routebench
