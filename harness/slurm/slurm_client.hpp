#pragma once

#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

#include "analysis/records/record.hpp"

namespace routebench {

/// A config's `slurm`. docs/cluster.md explains the keys.
struct SlurmSettings {
    std::string partition{};
    std::string account{};
    /// The most runs that are in the queue, waiting or running, at a time.
    std::size_t max_jobs = 100;
    /// More arguments for sbatch.
    std::vector<std::string> options{};
};

/// A task of a job array that has not ended.
struct QueuedTask {
    /// As scancel takes it: "123_4".
    std::string id{};
    std::string job_name{};
    std::size_t index = 0;
    bool running = false;
    /// Why it waits.
    std::string reason{};
};

/// Slurm's commands. Each throws std::runtime_error, with Slurm's own words, if it fails.
class SlurmClient {
public:
    /// Asks for the site's limits.
    SlurmClient(SlurmSettings settings, std::ostream& log);

    [[nodiscard]] std::size_t largest_array() const { return largest_array_; }
    /// An array of `tasks` runs of a script with its arguments, each on one core. Slurm's own messages about
    /// task i go to i.log in `log_folder`.
    void submit(const std::string& job_name, const std::vector<std::string>& script, std::size_t tasks,
                const Limits& limits, const std::filesystem::path& log_folder);
    /// The user's tasks whose job's name starts so.
    [[nodiscard]] static std::vector<QueuedTask> queue(const std::string& name_prefix);
    static void cancel(const std::vector<std::string>& ids);

private:
    SlurmSettings settings_;
    std::ostream& log_;
    std::size_t largest_array_ = 0;
    /// No node has the memory that a run may use.
    bool whole_node_memory_ = false;
};

}  // namespace routebench
