#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/cli/console.hpp"
#include "harness/run/experiment.hpp"

namespace routebench {

/// A run that is to be made.
struct PendingRun {
    std::string key{};
    /// Its places in the plan: two labels can stand for one run.
    std::vector<std::size_t> places{};
    /// The stamp of the record that it is to replace, or "".
    std::string replaces{};

    /// Whether all its places are.
    [[nodiscard]] bool is_among(const std::set<std::size_t>& indexes) const;
};

/// The plan's runs that have no fresh record, or one that is to be retried.
struct PendingRuns {
    PendingRuns(const Plan& plan, const ExperimentOptions& options);

    /// Those of this shard.
    std::vector<PendingRun> runs;
    /// The plan's places that are done, those that are left to other shards, and those that are given up.
    std::size_t done = 0;
    std::size_t elsewhere = 0;
    std::size_t given_up = 0;
};

/// How many of the config's runs are made at a time.
std::size_t parallel_runs(const Config& config, const ExperimentOptions& options);

/// Makes and stores the runs, cheap ones first, and keeps the plan and its tables up to date. Fails if a run
/// is lost on Slurm again and again.
ExitStatus make_runs(const Config& config, Plan& plan, std::vector<PendingRun> runs,
                     const ExperimentOptions& options, const Console& console);

}  // namespace routebench
