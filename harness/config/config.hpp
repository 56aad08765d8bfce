#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "analysis/claims/claim_spec.hpp"
#include "analysis/figures/figure.hpp"
#include "analysis/tables/table_spec.hpp"
#include "harness/catalog/instance_library.hpp"
#include "harness/config/config_file.hpp"
#include "harness/slurm/slurm_client.hpp"
#include "solvers/registry.hpp"

namespace routebench {

inline constexpr double shortest_time_limit = 0.001;
inline constexpr double longest_time_limit = 1e8;
inline constexpr double shortest_grace = 0.1;
inline constexpr double least_memory_limit_mb = 16;
inline constexpr double most_memory_limit_mb = 1e8;
inline constexpr std::int64_t largest_seed = std::int64_t{1} << 53U;
inline constexpr std::size_t most_runs = 1'000'000;

struct InstanceSize {
    std::size_t services = 0;
    std::size_t vertices = 0;

    /// What "larger" means for instances: it grows as the work of most methods does.
    [[nodiscard]] double measure() const {
        return static_cast<double>(services) * static_cast<double>(services) * static_cast<double>(vertices);
    }
};

/// An instance of a config. A public one is not looked for until it is known to be wanted.
struct InstanceChoice {
    /// Null for a file, which is loaded already.
    const CatalogEntry* public_entry = nullptr;
    LoadedInstance loaded{};

    [[nodiscard]] InstanceSize size() const;
    /// What a pattern may match: its name and its family.
    [[nodiscard]] std::vector<std::string> names() const {
        return {loaded.entry.identity.name, loaded.entry.family};
    }
};

struct SolverChoice {
    SolverEntry entry{};
    const Solver* solver = nullptr;
    Parameters parameters;
    /// What its entry has under `set`.
    std::map<std::string, std::string> settings{};
    /// Empty for the defaults.
    std::string preset{};
    /// Whether the entry itself names the preset, which then outranks the config's and the command line's.
    bool names_preset = false;
    /// In place of the config's.
    std::optional<double> time_limit{};
    /// Patterns for the instances that it runs on. Empty for all.
    std::vector<std::string> instances{};

    /// Fills in the parameters that `settings` leaves open. Throws InputError if the solver has no such
    /// preset.
    void use_preset(const std::string& name);
    /// What a pattern may match: its labels and its solver's name.
    [[nodiscard]] std::vector<std::string> names() const {
        return {entry.label, entry.full_label(), solver->info().name};
    }
};

/// Gives the preset to each solver that has it, unless its entry names one.
void use_default_preset(std::vector<SolverChoice>& solvers, const std::string& name);
/// Throws InputError if none of the solvers has the preset.
void require_preset(const std::vector<SolverChoice>& solvers, const std::string& name);

/// A valid config, with its patterns and axes multiplied out. docs/configs.md describes the file.
struct Config {
    /// The folder of its tables, below the output folder.
    std::filesystem::path name{};
    std::string title{};
    std::vector<std::string> notes{};
    std::vector<InstanceChoice> instances{};
    std::vector<SolverChoice> solvers{};
    std::vector<std::uint64_t> seeds{1};
    Limits limits{};
    std::vector<TableSpec> tables{};
    std::vector<FigureSpec> figures{};
    SlurmSettings slurm{};
    /// Owns those of its solvers that are programs.
    std::vector<std::shared_ptr<const Solver>> programs{};
    /// After so many time-outs in a row, a solver is not run on a family's larger instances. 0 for never.
    std::size_t give_up_after = 0;
    /// What looks like a mistake, but need not be one. Each has its file and line.
    std::vector<std::string> warnings{};
    std::vector<ClaimSpec> claims{};
    /// Whether the runs that can make certificates do.
    bool certify = false;
};

/// Sets those that the file has. A collection's replace its members' so.
void read_limits_and_slurm(const ConfigFile& file, Config& config);

/// Reads the config and every instance file that it names. Throws InputError with the file, line and cause.
Config read_config(const std::filesystem::path& path, const InstanceLibrary& library,
                   const SolverRegistry& registry);
Config read_config(const ConfigFile& file, const InstanceLibrary& library, const SolverRegistry& registry);

}  // namespace routebench
