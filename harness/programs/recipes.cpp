#include "harness/programs/recipes.hpp"

#include <algorithm>

#include "harness/programs/program_keys.hpp"
#include "harness/run/machine.hpp"

namespace routebench {
namespace {

std::filesystem::path our_recipe(const std::string& name) {
    return data_folder() / "recipes" / (name + ".json");
}

JsonNode checked_recipe(const TextFile& file) {
    JsonNode recipe = JsonNode::parse(file);
    recipe_shape().check(recipe);
    return recipe;
}

}  // namespace

std::vector<std::string> recipe_names() {
    std::vector<std::string> names;
    std::error_code ignored;
    for (const auto& file : std::filesystem::directory_iterator(data_folder() / "recipes", ignored)) {
        if (file.path().extension() == ".json") {
            names.push_back(file.path().stem().string());
        }
    }
    std::ranges::sort(names);
    return names;
}

std::vector<RecipeSummary> list_recipes() {
    std::vector<RecipeSummary> summaries;
    for (const std::string& name : recipe_names()) {
        const JsonNode recipe = checked_recipe(TextFile::read(our_recipe(name)));
        std::string problems;
        for (const JsonNode& problem : recipe.items_of("problems")) {
            problems += (problems.empty() ? "" : ", ") + problem.string();
        }
        summaries.push_back({name, recipe.string_or("summary", ""), problems,
                             recipe.at("executable").string(), recipe.string_or("version", ""),
                             recipe.string_or("home", "")});
    }
    return summaries;
}

JsonNode read_recipe(const JsonNode& name, const std::filesystem::path& folder) {
    const std::string& text = name.string();
    const bool is_path = text.ends_with(".json");
    if (const std::vector<std::string> names = recipe_names();
        !is_path && std::ranges::count(names, text) == 0) {
        name.fail(unknown_name("recipe", text, names));
    }
    return checked_recipe(name.blame(
        [&] { return TextFile::read(is_path ? (folder / text).lexically_normal() : our_recipe(text)); }));
}

}  // namespace routebench
