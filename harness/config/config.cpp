#include "harness/config/config.hpp"

#include <set>
#include <utility>

#include <fmt/format.h>

#include "harness/config/config_sections.hpp"
#include "harness/config/statistic_names.hpp"

namespace routebench {
namespace {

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

std::vector<std::uint64_t> read_seeds(const JsonNode& node) {
    std::vector<std::uint64_t> seeds;
    std::set<std::int64_t> seen;
    for (const JsonNode& seed : node.some_items()) {
        const std::int64_t value = seed.integer(0, largest_seed);
        if (!seen.insert(value).second) {
            seed.fail(fmt::format("the seed {} is given twice", value));
        }
        seeds.push_back(static_cast<std::uint64_t>(value));
    }
    return seeds;
}

}  // namespace

void read_limits_and_slurm(const ConfigFile& file, Config& config) {
    if (const JsonNode* limit = file.find("time_limit")) {
        const double before =
            std::exchange(config.limits.seconds, limit->number(shortest_time_limit, longest_time_limit));
        // Whoever raises a member's limit wants the runs that it gives up on.
        config.give_up_after = config.limits.seconds > before ? 0 : config.give_up_after;
        for (SolverChoice& solver : config.solvers) {
            solver.time_limit.reset();
        }
    }
    if (const JsonNode* limit = file.find("memory_limit")) {
        config.limits.memory_mb = limit->number(least_memory_limit_mb, most_memory_limit_mb);
    }
    if (const JsonNode* grace = file.find("grace")) {
        config.limits.grace_seconds = grace->number(shortest_grace, longest_time_limit);
    }
    if (const JsonNode* count = file.find("give_up_after");
        count != nullptr && !file.outranks("time_limit", "give_up_after")) {
        config.give_up_after = static_cast<std::size_t>(count->integer(0, most_runs));
    }
    if (const JsonNode* certify = file.find("certify")) {
        config.certify = certify->boolean();
    }
    if (const JsonNode* slurm = file.find("slurm")) {
        config.slurm = read_slurm_settings(*slurm);
    }
}

Config read_config(const std::filesystem::path& path, const InstanceLibrary& library,
                   const SolverRegistry& registry) {
    return read_config(ConfigFile(path), library, registry);
}

Config read_config(const ConfigFile& file, const InstanceLibrary& library, const SolverRegistry& registry) {
    if (const JsonNode* groups = file.find("groups")) {
        groups->fail("a collection cannot be part of another");
    }
    Config config{.name = file.name(), .title = file.title()};
    for (const JsonNode& note : file.items_of("notes")) {
        config.notes.push_back(note.string());
    }
    if (const JsonNode* seeds = file.find("seeds")) {
        config.seeds = read_seeds(*seeds);
    }
    read_limits_and_slurm(file, config);
    read_solver_entries(file, registry, config);
    read_instance_entries(file, library, config);
    read_output_entries(file, library, config);
    config.warnings = unknown_statistics(file, config.solvers);
    return config;
}

}  // namespace routebench
