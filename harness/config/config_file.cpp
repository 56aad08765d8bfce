#include "harness/config/config_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/config/config_shape.hpp"
#include "harness/run/machine.hpp"

namespace routebench {

namespace fs = std::filesystem;

namespace {

constexpr std::size_t most_layers = 64;

fs::path name_of(const fs::path& path) {
    // Only the folder is resolved: a config that is a link keeps its own name.
    const fs::path folder = fs::weakly_canonical(fs::absolute(path).parent_path());
    const fs::path below_configs = folder.lexically_relative(fs::weakly_canonical(data_folder() / "configs"));
    const bool built_in = !below_configs.empty() && *below_configs.begin() != "..";
    fs::path name = built_in ? (below_configs / path.stem()).lexically_normal() : path.stem();
    if (name == "runs") {
        throw InputError(path.string(), 0,
                         "a config cannot be called 'runs', which is the folder of the records");
    }
    return name;
}

}  // namespace

std::vector<std::string> built_in_configs() {
    const fs::path folder = data_folder() / "configs";
    std::vector<std::string> names;
    for (const fs::directory_entry& file : fs::recursive_directory_iterator(folder)) {
        if (file.path().extension() == ".json" && file.path().filename() != config_schema_file) {
            names.push_back(file.path().lexically_relative(folder).string());
        }
    }
    std::ranges::sort(names);
    return names;
}

fs::path find_config(const std::string& name) {
    const fs::path built_in = data_folder() / "configs" / name;
    for (const fs::path& path :
         {fs::path(name), built_in, fs::path(built_in.string() + ".json"), fs::path(name + ".json")}) {
        std::error_code ignored;
        if (fs::exists(path, ignored) && !fs::is_directory(path, ignored)) {
            return path;
        }
    }
    // A name without its paper's folder is nearest to the configs that have it.
    std::vector<std::string> candidates = built_in_configs();
    const auto has_other_name = [&](const fs::path& candidate) {
        return candidate.stem() != fs::path(name).stem();
    };
    if (!std::ranges::all_of(candidates, has_other_name)) {
        std::erase_if(candidates, has_other_name);
    }
    throw InputError(unknown_name("config", name, candidates));
}

fs::path folder_of(const JsonNode& node) {
    return fs::path(node.file()).parent_path();
}

fs::path find_config(const JsonNode& name) {
    const std::string& text = name.string();
    fs::path beside = folder_of(name) / (fs::path(text).has_extension() ? text : text + ".json");
    std::error_code ignored;
    // A config may extend the built-in one whose name it shares.
    if (fs::is_regular_file(beside, ignored) && !fs::equivalent(beside, name.file(), ignored)) {
        return beside;
    }
    const fs::path built_in = data_folder() / "configs" / text;
    return fs::is_regular_file(built_in, ignored) ? built_in : name.blame([&] { return find_config(text); });
}

ConfigFile::ConfigFile(const fs::path& path) : name_(name_of(path)) {
    for (fs::path next = path;;) {
        const JsonNode& layer = layers_.emplace_back(JsonNode::parse(TextFile::read(next)));
        config_shape().check(layer);
        const JsonNode* const base = layer.find("extends");
        if (base == nullptr) {
            return;
        }
        next = find_config(*base);
        std::error_code ignored;
        if (std::ranges::any_of(
                layers_, [&](const JsonNode& seen) { return fs::equivalent(seen.file(), next, ignored); })) {
            base->fail(fmt::format("'extends' leads in a circle, back to {}", in_quotes(base->string())));
        }
        if (layers_.size() == most_layers) {
            base->fail(fmt::format("'extends' is nested more than {} deep", most_layers));
        }
    }
}

const JsonNode& ConfigFile::holder_of(std::string_view key) const {
    const auto found =
        std::ranges::find_if(layers_, [&](const JsonNode& layer) { return layer.find(key) != nullptr; });
    return found == layers_.end() ? layers_.front() : *found;
}

}  // namespace routebench
