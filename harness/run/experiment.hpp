#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/cli/console.hpp"
#include "harness/run/planning/plan.hpp"

namespace routebench {

enum class Backend { local, slurm };

/// One of `count` parts into which the runs fall by their keys. The numbers 0 and `count` are the same part.
struct Shard {
    std::size_t number = 1;
    std::size_t count = 1;

    /// From "2/8". Throws InputError.
    static Shard parse(std::string_view text);
};

struct ExperimentOptions {
    /// A path, or a name below configs/.
    std::string config{};
    Narrowing narrowing{};
    std::filesystem::path output_folder = "results";
    /// Runs side by side. 0 means one for each physical core, or on Slurm the config's cap.
    std::size_t jobs = 0;
    bool dry_run = false;
    /// Keep the records of other builds.
    bool keep_stale = false;
    /// Make the runs with these statuses again.
    std::vector<Status> retry{};
    Backend backend = Backend::local;
    Shard shard{};
};

/// `routebench run`: validates everything, makes the runs that have no fresh record, and presents the tables.
/// The config may be a collection of others. Throws InputError before the first run.
ExitStatus run_experiment(const ExperimentOptions& options, const SolverRegistry& registry,
                          InstanceLibrary& library, const Console& console);

/// `routebench report`: presents the tables from the stored records. It solves and downloads nothing.
ExitStatus report_experiment(const ExperimentOptions& options, const SolverRegistry& registry,
                             InstanceLibrary& library, const Console& console);

}  // namespace routebench
