#include "harness/config/config.hpp"

#include <algorithm>
#include <cstring>
#include <functional>
#include <set>

#include <fmt/format.h>
#include <glob.h>

#include "harness/programs/program_solver.hpp"
#include "harness/run/machine.hpp"
#include "support/words.hpp"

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
    if (const CatalogEntry* entry = choice.public_entry) {
        const CarpShape& shape = entry->shape;
        return is_within("vertices", shape.vertices) &&
               is_within("services",
                         is_node_routing(entry->problem) ? shape.vertices - 1 : shape.required_edges);
    }
    const Instance& instance = *choice.loaded.instance;
    return is_within("vertices", instance.network().vertex_count()) &&
           is_within("services", instance.service_count());
}

SlurmSettings read_slurm_settings(const JsonNode& node) {
    SlurmSettings settings{node.string_or("partition", ""), node.string_or("account", "")};
    settings.max_jobs =
        static_cast<std::size_t>(node.number_or("max_jobs", static_cast<double>(settings.max_jobs)));
    for (const JsonNode& option : node.items_of("options")) {
        if (!option.string().starts_with("--")) {
            option.fail("an option for sbatch must be one word, such as --qos=long");
        }
        const std::string name = option.string().substr(0, option.string().find('='));
        if (name == "--clusters" || name == "--cluster" || name == "--wait" || name == "--test-only" ||
            name == "--wrap") {
            option.fail(fmt::format("with {} the jobs could not be followed", name));
        }
        settings.options.push_back(option.string());
    }
    return settings;
}

class ConfigReader {
public:
    ConfigReader(const ConfigFile& file, const InstanceLibrary& library, const SolverRegistry& registry)
        : root_(file), library_(library), registry_(registry) {}

    Config read() {
        if (const JsonNode* groups = root_.find("groups")) {
            groups->fail("a collection cannot be part of another");
        }
        config_.title = root_.title();
        config_.name = root_.name();
        for (const JsonNode& note : root_.items_of("notes")) {
            config_.notes.push_back(note.string());
        }
        for (const JsonNode& solver : root_.at("solvers").some_items()) {
            read_solver(solver);
        }
        read_seeds();
        for (const JsonNode& instances : root_.at("instances").some_items()) {
            read_instances(instances);
        }
        if (config_.instances.empty() && left_out_for_size_) {
            root_.at("instances").fail("none of the instances is within the limits on services and vertices");
        }
        tell_namesakes_apart();
        read_outputs();
        read_limits_and_slurm(root_, config_);
        return std::move(config_);
    }

private:
    const Solver& solver_of(const JsonNode& node) {
        if (node.is_object() && node.find("program") != nullptr) {
            if (const JsonNode* name = node.find("solver")) {
                name->fail("an entry has either 'solver' or 'program'; 'label' names a program");
            }
            return *config_.programs.emplace_back(
                std::make_shared<ProgramSolver>(read_program_spec(node, folder_of(node))));
        }
        if (node.is_object()) {
            node.allow_keys({"solver", "label", "set"});
        }
        const JsonNode& name = node.is_string() ? node : node.at("solver");
        return name.blame([&]() -> const Solver& { return registry_.find(name.string()); });
    }

    void read_solver(const JsonNode& node) {
        const Solver& solver = solver_of(node);
        const std::string& name = solver.info().name;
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

    void read_seeds() {
        if (const JsonNode* seeds = root_.find("seeds")) {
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
    }

    void read_instances(const JsonNode& node) {
        std::vector<InstanceChoice> choices;
        if (node.is_string()) {
            const bool is_path = node.string().find_first_of("/.") != std::string::npos;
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

    [[nodiscard]] bool is_public(const std::string& name) const {
        return std::ranges::any_of(library_.catalog().entries(), [&](const CatalogEntry& entry) {
            return entry.family == name || matches(upper_case(name), upper_case(entry.name));
        });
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

    void read_outputs() {
        SpecContext context{.published_folders = {data_folder() / "analysis" / "published"}};
        if (const JsonNode* tables = root_.find("tables")) {
            context.published_folders.insert(context.published_folders.begin(), folder_of(*tables));
        }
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
        for (const JsonNode& table : root_.items_of("tables")) {
            claim_name(table);
            config_.tables.push_back(read_table_spec(table, context));
        }
        if (root_.find("tables") == nullptr) {
            config_.tables = default_table_specs();
            std::ranges::transform(config_.tables, std::inserter(names, names.end()), &TableSpec::name);
        }
        for (const JsonNode& figure : root_.items_of("figures")) {
            claim_name(figure);
            config_.figures.push_back(read_figure_spec(figure, context, instances));
        }
    }

    const ConfigFile& root_;
    const InstanceLibrary& library_;
    const SolverRegistry& registry_;
    Config config_;
    bool left_out_for_size_ = false;
    std::set<std::string> solver_labels_;
    std::set<std::tuple<std::string, std::string, Assignment>> instances_seen_;
};

}  // namespace

void read_limits_and_slurm(const ConfigFile& file, Config& config) {
    if (const JsonNode* limit = file.find("time_limit")) {
        config.limits.seconds = limit->number(shortest_time_limit, longest_time_limit);
    }
    if (const JsonNode* limit = file.find("memory_limit")) {
        config.limits.memory_mb = limit->number(least_memory_limit_mb, most_memory_limit_mb);
    }
    if (const JsonNode* slurm = file.find("slurm")) {
        config.slurm = read_slurm_settings(*slurm);
    }
}

Config read_config(const fs::path& path, const InstanceLibrary& library, const SolverRegistry& registry) {
    return read_config(ConfigFile(path), library, registry);
}

Config read_config(const ConfigFile& file, const InstanceLibrary& library, const SolverRegistry& registry) {
    return ConfigReader(file, library, registry).read();
}

}  // namespace routebench
