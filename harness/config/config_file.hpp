#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/json_node.hpp"

namespace routebench {

/// The configs that come with routebench, as paths below configs/.
std::vector<std::string> built_in_configs();

/// `name` as a path, or else below configs/. Throws InputError, with the nearest name, if there is none.
std::filesystem::path find_config(const std::string& name);
/// The same for a name in a config, which is first looked for beside that.
std::filesystem::path find_config(const JsonNode& name);

/// Where the relative paths in a node start: the folder of its own file.
std::filesystem::path folder_of(const JsonNode& node);

/// A config's JSON, laid over that of the configs that it extends. A key at the top replaces the same key of
/// those as a whole.
class ConfigFile {
public:
    /// Throws InputError if a file does not have config_shape().
    explicit ConfigFile(const std::filesystem::path& path);

    /// The folder of its tables, below the output folder.
    [[nodiscard]] const std::filesystem::path& name() const { return name_; }
    [[nodiscard]] std::string title() const { return holder_of("title").string_or("title", name_.string()); }
    /// As JsonNode's functions of these names.
    [[nodiscard]] const JsonNode* find(std::string_view key) const { return holder_of(key).find(key); }
    [[nodiscard]] const JsonNode& at(std::string_view key) const { return holder_of(key).at(key); }
    [[nodiscard]] std::span<const JsonNode> items_of(std::string_view key) const {
        return holder_of(key).items_of(key);
    }
    /// Whether `key` stands in a config that extends the one with `other`. Both must be there.
    [[nodiscard]] bool outranks(std::string_view key, std::string_view other) const {
        return find(key) != nullptr && find(other) != nullptr && &holder_of(key) < &holder_of(other);
    }

private:
    [[nodiscard]] const JsonNode& holder_of(std::string_view key) const;

    std::filesystem::path name_;
    /// Its own first.
    std::vector<JsonNode> layers_;
};

}  // namespace routebench
