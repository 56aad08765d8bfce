#include "harness/run/local_backend.hpp"

#include <deque>
#include <map>
#include <numeric>

#include <poll.h>

#include "harness/programs/program_solver.hpp"
#include "harness/run/interrupt_guard.hpp"
#include "harness/run/run_process.hpp"

namespace routebench {
namespace {

constexpr int milliseconds_between_looks = 25;

struct StartedJob {
    explicit StartedJob(Job its_job) : job(std::move(its_job)), process(job) {}

    Job job;
    RunProcess process;
};

/// A shutdown signals the runs too. That is no crash of theirs, nor has a program that then stops finished.
bool may_be_cut_short(const Job& job, const Record& record) {
    return InterruptGuard::interrupted() &&
           (record.status == Status::crashed || as_program(*job.solver) != nullptr);
}

}  // namespace

bool run_locally(std::span<const Job> jobs, std::size_t parallel, const BackendCallbacks& callbacks) {
    return run_locally(JobList{jobs.size(), [&](std::size_t index) { return jobs[index]; }}, parallel,
                       callbacks);
}

bool run_locally(const JobList& jobs, std::size_t parallel, const BackendCallbacks& callbacks) {
    const InterruptGuard guard;
    std::map<std::size_t, StartedJob> started;
    std::deque<std::size_t> waiting(jobs.count);
    std::iota(waiting.begin(), waiting.end(), 0);
    while (!InterruptGuard::interrupted() && (!waiting.empty() || !started.empty())) {
        for (std::size_t untried = waiting.size(); untried > 0 && started.size() < parallel; --untried) {
            const std::size_t index = waiting.front();
            waiting.pop_front();
            const Claim claim = callbacks.claim ? callbacks.claim(index) : Claim::mine;
            if (claim == Claim::mine) {
                started.try_emplace(index, jobs.at(index));
            } else if (claim == Claim::busy) {
                waiting.push_back(index);
            }
        }
        // Only a hang-up wakes the harness early: waking for each report would take time from the runs.
        std::vector<pollfd> descriptors;
        std::vector<RunningJob> running;
        for (const auto& [index, run] : started) {
            descriptors.push_back({run.process.descriptor(), 0, 0});
            running.push_back({index, run.process.seconds()});
        }
        if (callbacks.on_tick) {
            callbacks.on_tick(running);
        }
        poll(descriptors.data(), descriptors.size(), milliseconds_between_looks);
        for (const RunningJob& job : running) {
            StartedJob& run = started.at(job.index);
            std::optional<Record> record = run.process.attend();
            if (record && !may_be_cut_short(run.job, *record)) {
                started.erase(job.index);
                callbacks.on_record(job.index, std::move(*record));
            }
        }
    }
    return !InterruptGuard::interrupted();
}

}  // namespace routebench
