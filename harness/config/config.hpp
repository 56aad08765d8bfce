#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "analysis/figures/figure.hpp"
#include "analysis/tables/table_spec.hpp"
#include "harness/catalog/instance_library.hpp"
#include "harness/config/config_file.hpp"
#include "harness/slurm/slurm_client.hpp"
#include "solvers/registry.hpp"

namespace routebench {

inline constexpr double shortest_time_limit = 0.001;
inline constexpr double longest_time_limit = 1e8;
inline constexpr double least_memory_limit_mb = 16;
inline constexpr double most_memory_limit_mb = 1e8;
inline constexpr std::int64_t largest_seed = std::int64_t{1} << 53U;
inline constexpr std::size_t most_runs = 1'000'000;

/// An instance of a config. A public one is not looked for until it is known to be wanted.
struct InstanceChoice {
    /// Null for a file, which is loaded already.
    const CatalogEntry* public_entry = nullptr;
    LoadedInstance loaded{};
};

struct SolverChoice {
    SolverEntry entry{};
    const Solver* solver = nullptr;
    Parameters parameters;
};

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
};

/// Sets those that the file has. A collection's replace its members' so.
void read_limits_and_slurm(const ConfigFile& file, Config& config);

/// Reads the config and every instance file that it names. Throws InputError with the file, line and cause.
Config read_config(const std::filesystem::path& path, const InstanceLibrary& library,
                   const SolverRegistry& registry);
Config read_config(const ConfigFile& file, const InstanceLibrary& library, const SolverRegistry& registry);

}  // namespace routebench
