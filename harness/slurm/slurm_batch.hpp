#pragma once

#include <filesystem>
#include <span>

#include "harness/cli/console.hpp"
#include "harness/run/job.hpp"
#include "solvers/registry.hpp"

// A batch is the folder OUT/slurm/<name> of one job array. It holds all that the tasks need, their instances
// included, so a config may change while they wait.
namespace routebench {

struct SlurmTask {
    Job job;
    /// The stamp of the record that it is to replace, or "".
    std::string replaces;
};

/// Returns the script and its arguments, for sbatch. The script's text is always the same.
std::vector<std::string> write_batch(const std::filesystem::path& batch, std::span<const SlurmTask> tasks);

/// The key of each task's run. Empty if the batch is gone.
std::vector<std::string> keys_in_batch(const std::filesystem::path& batch);

/// Where a task's own messages go.
std::filesystem::path task_log(const std::filesystem::path& batch, std::size_t index);

/// `routebench work`: makes one task's run and stores its record, unless another has. A run that is cut short
/// from outside leaves no record.
ExitStatus work_on_task(const std::filesystem::path& batch, std::size_t index, const SolverRegistry& registry,
                        const Console& console);

}  // namespace routebench
