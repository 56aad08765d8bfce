#pragma once

#include <ostream>

#include "harness/run/experiment.hpp"
#include "harness/run/local_backend.hpp"

namespace routebench {

/// How often a run's job may end without a record before the run is given up.
inline constexpr std::size_t most_lost_jobs = 5;

/// Makes the runs as tasks of Slurm job arrays, which store their own records in the output folder.
///
/// The truth is in the records: a task that leaves the queue without one is submitted again. Tasks that an
/// earlier harness left in the queue are followed, not repeated. `replaces` has the stamp of each run's
/// present record, or "". SIGINT cancels the tasks, and the other signals leave them running. Fails if a run
/// is given up, and throws std::runtime_error if Slurm refuses the jobs.
ExitStatus run_on_slurm(const JobList& jobs, std::vector<std::string> replaces, const SlurmSettings& settings,
                        const ExperimentOptions& options, const BackendCallbacks& callbacks,
                        std::ostream& log);

}  // namespace routebench
