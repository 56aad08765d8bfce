#pragma once

#include <filesystem>
#include <ostream>

#include "harness/local_backend.hpp"
#include "harness/record_store.hpp"
#include "harness/slurm_client.hpp"

namespace routebench {

/// How often a run's job may end without a record before the run is given up.
inline constexpr std::size_t most_lost_jobs = 5;

/// Makes the runs as tasks of Slurm job arrays, which store their own records in the output folder.
///
/// The truth is in the records: a task that leaves the queue without one is submitted again. Tasks that an
/// earlier harness left in the queue are followed, not repeated. `replaces` has the stamp of each run's
/// present record, or "". Returns false after a signal: SIGINT cancels the tasks, and the others leave them
/// running. Throws std::runtime_error if Slurm refuses the jobs, or at the end if runs were given up.
bool run_on_slurm(const JobList& jobs, std::span<const std::string> replaces, const SlurmSettings& settings,
                  const std::filesystem::path& output_folder, const BackendCallbacks& callbacks,
                  std::ostream& log);

}  // namespace routebench
