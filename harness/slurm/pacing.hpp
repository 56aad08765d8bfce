#pragma once

#include <cstddef>

// How much the harness asks of Slurm's controller and of the file system, which every user of a site shares.
namespace routebench {

/// `quiet_seconds` have passed since a run last ended.
double seconds_between_looks_at_records(double quiet_seconds);

/// Between two calls of squeue. A young experiment asks sooner, so that a small trial is quick and a mistake
/// shows early. So does one that has just seen its last task end, and has more to submit.
double seconds_between_looks_at_queue(double age_seconds, double quiet_seconds, bool has_no_tasks);

/// How many tasks may be in the queue: `max_jobs`, or fewer where a limit such as MaxSubmitJobs has refused
/// that many. Refusals reveal the limit, since the user's and the account's other jobs count towards it.
class QueueQuota {
public:
    explicit QueueQuota(std::size_t max_jobs) : max_jobs_(max_jobs), most_(max_jobs) {}

    /// The size of the next array, beside the tasks that are `queued`.
    [[nodiscard]] std::size_t room(std::size_t queued) const { return most_ > queued ? most_ - queued : 0; }
    /// Halves the array that was `refused`. An empty queue always has room for one task.
    void note_refusal(std::size_t queued, std::size_t refused, double now_seconds);
    /// Forgets an old refusal, since those other jobs may have ended.
    void reconsider(double now_seconds);

private:
    std::size_t max_jobs_;
    std::size_t most_;
    double refused_at_seconds_ = 0;
};

}  // namespace routebench
