#pragma once

#include <functional>
#include <span>
#include <vector>

#include "harness/run/job.hpp"

namespace routebench {

struct RunningJob {
    std::size_t index = 0;
    double seconds = 0;
};

/// Whose a run is, when its turn comes.
enum class Claim {
    mine,
    /// Another harness is making it. It is asked for again later.
    busy,
    /// Another harness has made it, or it is not wanted any more.
    done,
};

struct BackendCallbacks {
    /// A run has ended. The index is the job's.
    std::function<void(std::size_t index, Record record)> on_record{};
    /// Called many times a second.
    std::function<void(std::span<const RunningJob> running)> on_tick{};
    /// Called before a run is started or submitted. Without it, every run is.
    std::function<Claim(std::size_t index)> claim{};
};

/// Makes the runs on this machine, in order, `parallel` at a time. On SIGINT, SIGTERM or SIGHUP it kills
/// those under way, which leave no record, and returns false.
bool run_locally(std::span<const Job> jobs, std::size_t parallel, const BackendCallbacks& callbacks);
bool run_locally(const JobList& jobs, std::size_t parallel, const BackendCallbacks& callbacks);

}  // namespace routebench
