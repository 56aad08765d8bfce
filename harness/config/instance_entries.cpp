#include <algorithm>
#include <cstring>
#include <set>

#include <fmt/format.h>
#include <glob.h>

#include "harness/config/axes.hpp"
#include "harness/config/config_sections.hpp"
#include "support/words.hpp"

namespace routebench {

namespace fs = std::filesystem;

namespace {

/// The files that a pattern matches, in the order of their names with numbers compared as numbers.
std::vector<fs::path> match_files(const JsonNode& pattern, const fs::path& folder) {
    const fs::path literal = folder / pattern.string();
    std::error_code ignored;
    if (fs::is_regular_file(literal, ignored)) {
        return {literal};
    }
    std::string escaped_folder;
    for (const char letter : folder.string()) {
        escaped_folder += std::string_view("*?[\\").find(letter) == std::string_view::npos
                              ? std::string{letter}
                              : std::string{'\\', letter};
    }
    glob_t found{};
    glob((fs::path(escaped_folder) / pattern.string()).c_str(), 0, nullptr, &found);
    std::vector<fs::path> files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    std::erase_if(files, [&](const fs::path& file) { return !fs::is_regular_file(file, ignored); });
    if (files.empty()) {
        pattern.fail("no file matches " + in_quotes(literal.string()));
    }
    std::ranges::sort(files, [](const fs::path& left, const fs::path& right) {
        return strverscmp(left.c_str(), right.c_str()) < 0;
    });
    return files;
}

/// Whether the instance's sizes are within those that a config, or an entry of its instances, allows.
template <typename Keys>
bool has_wanted_size(const InstanceChoice& choice, const Keys& keys) {
    const auto is_within = [&](const std::string& what, std::size_t size) {
        const auto bound = [&](const std::string& key, std::size_t fallback) {
            const JsonNode* const node = keys.find(key);
            return node == nullptr ? fallback : static_cast<std::size_t>(node->integer(0, max_edges));
        };
        return size >= bound("min_" + what, 0) && size <= bound("max_" + what, unlimited);
    };
    const InstanceSize size = choice.size();
    return is_within("vertices", size.vertices) && is_within("services", size.services);
}

class InstanceEntryReader {
public:
    InstanceEntryReader(const ConfigFile& file, const InstanceLibrary& library, Config& config)
        : root_(file), library_(library), config_(config) {}

    void read() {
        for (const JsonNode& instances : root_.at("instances").some_items()) {
            read_instances(instances);
        }
        if (config_.instances.empty() && left_out_for_size_) {
            root_.at("instances").fail("none of the instances is within the limits on services and vertices");
        }
        tell_namesakes_apart();
        for (const JsonNode& solver : root_.at("solvers").items()) {
            if (solver.is_object()) {
                std::ranges::for_each(solver.items_of("instances"),
                                      [&](const JsonNode& one) { require_known(one); });
            }
        }
    }

private:
    void read_instances(const JsonNode& node) {
        std::vector<InstanceChoice> choices;
        if (node.is_string()) {
            const bool is_path = names_files(node);
            std::error_code ignored;
            if (fs::is_directory(folder_of(node) / node.string(), ignored) &&
                (is_path || !is_public(node.string()))) {
                node.fail(fmt::format("{} is a folder; name its files, as in \"{}/*\"",
                                      in_quotes(node.string()), node.string()));
            }
            is_path ? add_files(node, choices) : add_names(node, choices);
        } else {
            for (const JsonNode& names : node.items_of("names")) {
                add_names(names, choices);
            }
            for (const JsonNode& files : node.items_of("files")) {
                add_files(files, choices);
            }
            if (choices.empty()) {
                node.fail("an entry of 'instances' needs 'names' or 'files'");
            }
        }
        left_out_for_size_ |= std::erase_if(choices, [&](const InstanceChoice& choice) {
                                  return !has_wanted_size(choice, root_) ||
                                         (node.is_object() && !has_wanted_size(choice, node));
                              }) > 0;
        const std::vector<Assignment> points =
            multiply_out(node.is_string() ? nullptr : node.find("with"), canonical_option);
        const double runs = static_cast<double>(config_.instances.size() + choices.size() * points.size()) *
                            static_cast<double>(config_.solvers.size() * config_.seeds.size());
        if (runs > most_runs) {
            node.fail(fmt::format("the config has at least {} runs, above the limit of {}", runs, most_runs));
        }
        for (const InstanceChoice& choice : choices) {
            for (const Assignment& options : points) {
                // An instance that two entries name is run, and counted in a mean, once.
                const InstanceIdentity& identity = choice.loaded.entry.identity;
                if (instances_seen_
                        .emplace(identity.name, identity.sha256,
                                 overriding(options, choice.loaded.entry.convention))
                        .second) {
                    config_.instances.push_back(
                        {choice.public_entry, node.blame([&] { return choice.loaded.with(options); })});
                }
            }
        }
    }

    /// A few names in the catalog have a point. A file of such a name outranks them.
    [[nodiscard]] bool names_files(const JsonNode& node) const {
        std::error_code ignored;
        return !library_.catalog().is_name(node.string()) ||
               (node.string().find('.') != std::string::npos &&
                fs::is_regular_file(folder_of(node) / node.string(), ignored));
    }

    /// A config that extends another may have left out the public instances that a solver's entry names.
    void require_known(const JsonNode& pattern) const {
        std::set<std::string> names;
        for (const InstanceChoice& choice : config_.instances) {
            std::ranges::copy(choice.names(), std::inserter(names, names.end()));
        }
        if (!is_public(pattern.string()) && std::ranges::none_of(names, [&](const std::string& name) {
                return matches(pattern.string(), name);
            })) {
            pattern.fail(
                unknown_name("instance in this config:", pattern.string(), {names.begin(), names.end()}));
        }
    }

    [[nodiscard]] bool is_public(const std::string& name) const {
        return std::ranges::any_of(library_.catalog().entries(), [&](const CatalogEntry& entry) {
            return entry.family == name || matches(upper_case(name), upper_case(entry.name));
        });
    }

    void add_names(const JsonNode& node, std::vector<InstanceChoice>& choices) {
        const std::string& pattern = node.string();
        for (const CatalogEntry* entry : node.blame([&] { return library_.catalog().select(pattern); })) {
            if (!entry->sample_file.empty()) {
                choices.push_back({nullptr, library_.load_file(entry->sample_file)});
            } else if (entry->defect.empty()) {
                choices.push_back({entry, {library_.describe(*entry)}});
            } else if (upper_case(pattern) == upper_case(entry->name)) {
                node.fail(fmt::format("{} is defective: {}", entry->name, entry->defect));
            } else {
                config_.notes.push_back(
                    fmt::format("{} is left out, since it is defective: {}.", entry->name, entry->defect));
            }
            add_note(entry->family_note.empty() ? ""
                                                : fmt::format("{}: {}.", entry->family, entry->family_note));
        }
        add_note(library_.catalog().note_on(pattern).value_or(""));
    }

    void add_note(const std::string& note) {
        if (!note.empty() && std::ranges::count(config_.notes, note) == 0) {
            config_.notes.push_back(note);
        }
    }

    void add_files(const JsonNode& node, std::vector<InstanceChoice>& choices) const {
        for (const fs::path& file : match_files(node, folder_of(node))) {
            choices.push_back({nullptr, library_.load_file(file)});
        }
    }

    /// A user's file that shares its name with another instance is called folder/name.
    void tell_namesakes_apart() {
        std::map<std::string, std::set<std::string>> hashes_by_name;
        for (const InstanceChoice& choice : config_.instances) {
            hashes_by_name[choice.loaded.entry.identity.name].insert(choice.loaded.entry.identity.sha256);
        }
        for (InstanceChoice& choice : config_.instances) {
            InstanceEntry& entry = choice.loaded.entry;
            if (entry.public_name.empty() && hashes_by_name[entry.identity.name].size() > 1) {
                entry.identity.name = entry.family + '/' + entry.identity.name;
            }
        }
    }

    const ConfigFile& root_;
    const InstanceLibrary& library_;
    Config& config_;
    bool left_out_for_size_ = false;
    std::set<std::tuple<std::string, std::string, Assignment>> instances_seen_;
};

}  // namespace

InstanceSize InstanceChoice::size() const {
    if (public_entry == nullptr) {
        return {loaded.instance->service_count(), loaded.instance->network().vertex_count()};
    }
    return {public_entry->services(), public_entry->shape.vertices};
}

void read_instance_entries(const ConfigFile& file, const InstanceLibrary& library, Config& config) {
    InstanceEntryReader(file, library, config).read();
}

}  // namespace routebench
