#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <stdexcept>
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

/// An array is refused since the user or the account would have more jobs in the queue than the site allows.
/// The message is Slurm's name for that limit.
class TooManyJobs : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Slurm's commands. Each throws std::runtime_error, with Slurm's own words, if it fails.
class SlurmClient {
public:
    /// Asked while a command waits for a busy controller, which may take minutes. If true, the command fails.
    using Abandon = std::function<bool()>;

    /// Asks for the site's limits.
    SlurmClient(SlurmSettings settings, std::ostream& log);

    [[nodiscard]] std::size_t largest_array() const { return largest_array_; }
    /// An array of `tasks` runs of a script with its arguments, each on one core. Slurm's own messages about
    /// task i go to i.log in `log_folder`. Throws TooManyJobs, too.
    void submit(const std::string& job_name, const std::vector<std::string>& script, std::size_t tasks,
                const Limits& limits, const std::filesystem::path& log_folder, const Abandon& abandon = {});
    /// The user's tasks whose job's name starts so.
    [[nodiscard]] static std::vector<QueuedTask> queue(const std::string& name_prefix,
                                                       const Abandon& abandon = {});
    static void cancel(const std::vector<std::string>& ids, const Abandon& abandon = {});

private:
    SlurmSettings settings_;
    std::ostream& log_;
    std::size_t largest_array_ = 0;
    /// No node has the memory that a run may use.
    bool whole_node_memory_ = false;
};

}  // namespace routebench
