#include "harness/programs/supervisor.hpp"

#include <algorithm>

#include <sys/resource.h>
#include <unistd.h>

#include "harness/run/interrupt_guard.hpp"
#include "solvers/deadline.hpp"
#include "support/lifelines.hpp"
#include "support/process_tree.hpp"

namespace routebench {
namespace {

constexpr double seconds_from_asking_to_killing = 0.4;
constexpr double seconds_between_weighings = 0.01;
/// A program that counts CPU time is waited for as long as it gets a tenth of a core.
constexpr double most_wall_per_cpu_second = 10;

double wall_seconds_until_asked(const ProcessLimits& limits) {
    return limits.seconds * (limits.counts_cpu_time ? most_wall_per_cpu_second : 1);
}

/// Of the children that have ended and been waited for.
rusage usage_of_children() {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage;
}

double cpu_seconds_in(const rusage& usage) {
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

bool is_out_of_time(const ProcessLimits& limits, double seconds) {
    return seconds > wall_seconds_until_asked(limits) ||
           (seconds > limits.seconds && cpu_seconds_of(descendants_of(getpid())) > limits.seconds);
}

}  // namespace

double ProcessLimits::longest_seconds() const {
    return wall_seconds_until_asked(*this) + seconds_from_asking_to_killing;
}

double ProcessLimits::longest_seconds_if_idle() const {
    return seconds + seconds_from_asking_to_killing;
}

ProcessEnding supervise(const std::vector<std::string>& command, const std::filesystem::path& folder,
                        const ProcessLimits& limits, const Pipe::Reader& take_output,
                        const Pipe::Reader& take_errors) {
    ProcessEnding ending;
    Lifelines lifelines;
    const Stopwatch clock;
    Subprocess process(command, folder);
    lifelines.hold(descendants_of(getpid()));
    Stopwatch since_weighed;
    Deadline patience;
    std::optional<int> status;
    while (!(status = process.attend(take_output, take_errors))) {
        if (since_weighed.seconds() > seconds_between_weighings) {
            const std::vector<pid_t> processes = descendants_of(getpid());
            lifelines.hold(processes);
            ending.peak_mb = std::max(ending.peak_mb, resident_mb(processes, ending.peak_mb));
            since_weighed = {};
        }
        if (!ending.asked_to_stop && is_out_of_time(limits, clock.seconds())) {
            ending.asked_to_stop = true;
            patience = Deadline(seconds_from_asking_to_killing);
            signal_descendants(getpid(), SIGTERM);
        }
        if (patience.passed() || ending.peak_mb > limits.memory_mb || InterruptGuard::interrupted()) {
            signal_descendants(getpid(), SIGKILL);
        }
    }
    ending.status = *status;
    ending.seconds = process.seconds();
    end_own_descendants();
    process.attend(take_output, take_errors);

    const rusage theirs = usage_of_children();
    ending.cpu_seconds = cpu_seconds_in(theirs);
    // The kernel knows the peaks between two weighings, but counts each child from our own size.
    rusage ours{};
    getrusage(RUSAGE_SELF, &ours);
    if (theirs.ru_maxrss > ours.ru_maxrss + static_cast<long>(kb_per_mb)) {
        ending.peak_mb = std::max(ending.peak_mb, static_cast<double>(theirs.ru_maxrss) / kb_per_mb);
    }
    return ending;
}

}  // namespace routebench
