#include "harness/config.hpp"

#include <algorithm>
#include <cstring>
#include <functional>
#include <set>

#include <fmt/format.h>
#include <glob.h>

#include "harness/machine.hpp"
#include "problems/words.hpp"

namespace routebench {

namespace fs = std::filesystem;

namespace {

using Assignment = std::map<std::string, std::string>;

/// Every combination of the values under `with` or `set`. `check` gives a value's one spelling, or throws.
std::vector<Assignment> multiply_out(
    const JsonNode* axes, const std::function<std::string(const std::string&, const std::string&)>& check) {
    std::vector<Assignment> points(1);
    for (const JsonNode& axis : axes == nullptr ? std::span<const JsonNode>() : axes->members()) {
        if (points.size() * axis.some_items().size() > most_runs) {
            axis.fail(fmt::format("the axes make more than {} runs", most_runs));
        }
        std::vector<Assignment> longer;
        for (const Assignment& point : points) {
            for (const JsonNode& value : axis.items()) {
                const std::string& text = value.scalar();
                longer.push_back(point);
                longer.back()[axis.key()] = value.blame([&] { return check(axis.key(), text); });
            }
        }
        points = std::move(longer);
    }
    return points;
}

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

class ConfigReader {
public:
    ConfigReader(const fs::path& path, const InstanceLibrary& library, const SolverRegistry& registry)
        : folder_(path.parent_path()), library_(library), registry_(registry) {}

    Config read(const JsonNode& root, fs::path name) {
        root.allow_keys({"title", "notes", "instances", "solvers", "seeds", "time_limit", "memory_limit",
                         "tables", "figures"});
        config_.title = root.string_or("title", name.string());
        config_.name = std::move(name);
        for (const JsonNode& note : items_of(root, "notes")) {
            config_.notes.push_back(note.string());
        }
        for (const JsonNode& solver : root.at("solvers").some_items()) {
            read_solver(solver);
        }
        read_seeds_and_limits(root);
        for (const JsonNode& instances : root.at("instances").some_items()) {
            read_instances(instances);
        }
        tell_namesakes_apart();
        read_outputs(root);
        return std::move(config_);
    }

private:
    static std::span<const JsonNode> items_of(const JsonNode& node, std::string_view key) {
        const JsonNode* const member = node.find(key);
        return member == nullptr ? std::span<const JsonNode>() : member->items();
    }

    void read_solver(const JsonNode& node) {
        if (!node.is_string()) {
            node.allow_keys({"solver", "label", "set"});
        }
        const JsonNode& name_node = node.is_string() ? node : node.at("solver");
        const std::string& name = name_node.string();
        const Solver& solver = name_node.blame([&]() -> const Solver& { return registry_.find(name); });
        const std::vector<ParameterSpec>& specs = solver.info().parameters;
        const JsonNode* const settings = node.is_string() ? nullptr : node.find("set");
        const bool labelled = !node.is_string() && node.find("label") != nullptr;
        const auto check = [&](const std::string& key, const std::string& value) {
            return to_string(Parameters(specs, {{key, value}}).values().at(key));
        };
        for (const Assignment& point : multiply_out(settings, check)) {
            // A label stands for the settings that are fixed; without one, all are spelt out.
            Assignment shown = point;
            std::erase_if(shown, [&](const auto& setting) {
                return labelled && settings->at(setting.first).items().size() == 1;
            });
            const SolverEntry entry{labelled ? node.at("label").string() : name, describe(shown)};
            if (!solver_labels_.insert(entry.full_label()).second) {
                node.fail(fmt::format("two solvers are called {}; give each its own 'label'",
                                      in_quotes(entry.full_label())));
            }
            config_.solvers.push_back({entry, &solver, Parameters(specs, point)});
        }
    }

    void read_seeds_and_limits(const JsonNode& root) {
        if (const JsonNode* seeds = root.find("seeds")) {
            config_.seeds.clear();
            std::set<std::int64_t> seen;
            for (const JsonNode& seed : seeds->some_items()) {
                const std::int64_t value = seed.integer(0, largest_seed);
                if (!seen.insert(value).second) {
                    seed.fail(fmt::format("the seed {} is given twice", value));
                }
                config_.seeds.push_back(static_cast<std::uint64_t>(value));
            }
        }
        if (const JsonNode* limit = root.find("time_limit")) {
            config_.limits.seconds = limit->number(shortest_time_limit, longest_time_limit);
        }
        if (const JsonNode* limit = root.find("memory_limit")) {
            config_.limits.memory_mb = limit->number(least_memory_limit_mb, most_memory_limit_mb);
        }
    }

    void read_instances(const JsonNode& node) {
        std::vector<InstanceChoice> choices;
        if (node.is_string()) {
            const bool is_path = node.string().find_first_of("/.") != std::string::npos;
            is_path ? add_files(node, choices) : add_names(node, choices);
        } else {
            node.allow_keys({"names", "files", "with"});
            for (const JsonNode& names : items_of(node, "names")) {
                add_names(names, choices);
            }
            for (const JsonNode& files : items_of(node, "files")) {
                add_files(files, choices);
            }
            if (choices.empty()) {
                node.fail("an entry of 'instances' needs 'names' or 'files'");
            }
        }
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

    void add_names(const JsonNode& node, std::vector<InstanceChoice>& choices) {
        const std::string& pattern = node.string();
        for (const CatalogEntry* entry : node.blame([&] { return library_.catalog().select(pattern); })) {
            if (entry->defect.empty()) {
                choices.push_back({entry, {library_.describe(*entry)}});
            } else if (upper_case(pattern) == upper_case(entry->name)) {
                node.fail(fmt::format("{} is defective: {}", entry->name, entry->defect));
            } else {
                config_.notes.push_back(
                    fmt::format("{} is left out, since it is defective: {}.", entry->name, entry->defect));
            }
        }
    }

    void add_files(const JsonNode& node, std::vector<InstanceChoice>& choices) const {
        for (const fs::path& file : match_files(node, folder_)) {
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

    void read_outputs(const JsonNode& root) {
        SpecContext context{.published_folders = {folder_, data_folder() / "analysis" / "published"}};
        for (const SolverChoice& solver : config_.solvers) {
            context.solvers.push_back(solver.entry);
        }
        std::set<std::string> families;
        std::vector<std::string> instances;
        for (const InstanceChoice& instance : config_.instances) {
            families.insert(instance.loaded.entry.family);
            instances.push_back(instance.loaded.entry.label());
        }
        for (const CatalogEntry& entry : library_.catalog().entries()) {
            families.insert(entry.family);
        }
        context.families.assign(families.begin(), families.end());

        std::set<std::string> names;
        const auto claim_name = [&](const JsonNode& node) {
            if (!names.insert(read_output_name(node)).second) {
                node.at("name").fail("another table or figure has this name");
            }
        };
        for (const JsonNode& table : items_of(root, "tables")) {
            claim_name(table);
            config_.tables.push_back(read_table_spec(table, context));
        }
        if (root.find("tables") == nullptr) {
            config_.tables = default_table_specs();
            std::ranges::transform(config_.tables, std::inserter(names, names.end()), &TableSpec::name);
        }
        for (const JsonNode& figure : items_of(root, "figures")) {
            claim_name(figure);
            config_.figures.push_back(read_figure_spec(figure, context, instances));
        }
    }

    fs::path folder_;
    const InstanceLibrary& library_;
    const SolverRegistry& registry_;
    Config config_;
    std::set<std::string> solver_labels_;
    std::set<std::tuple<std::string, std::string, Assignment>> instances_seen_;
};

}  // namespace

std::vector<std::string> built_in_configs() {
    const fs::path folder = data_folder() / "configs";
    std::vector<std::string> names;
    for (const fs::directory_entry& file : fs::recursive_directory_iterator(folder)) {
        if (file.path().extension() == ".json") {
            names.push_back(file.path().lexically_relative(folder).string());
        }
    }
    std::ranges::sort(names);
    return names;
}

fs::path find_config(const std::string& name) {
    const fs::path built_in = data_folder() / "configs" / name;
    for (const fs::path& path : {fs::path(name), built_in, fs::path(built_in.string() + ".json")}) {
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

Config read_config(const fs::path& path, const InstanceLibrary& library, const SolverRegistry& registry) {
    // Only the folder is resolved: a config that is a link keeps its own name.
    const fs::path folder = fs::weakly_canonical(fs::absolute(path).parent_path());
    const fs::path below_configs = folder.lexically_relative(fs::weakly_canonical(data_folder() / "configs"));
    const bool built_in = !below_configs.empty() && *below_configs.begin() != "..";
    const fs::path name = built_in ? (below_configs / path.stem()).lexically_normal() : path.stem();
    if (name == "runs") {
        throw InputError(path.string(), 0,
                         "a config cannot be called 'runs', which is the folder of the records");
    }
    return ConfigReader(path, library, registry).read(JsonNode::parse(TextFile::read(path)), name);
}

}  // namespace routebench
