#pragma once

#include <optional>
#include <string>

#include <sys/resource.h>
#include <sys/types.h>

#include "harness/run/run_kind.hpp"
#include "support/kept_output.hpp"
#include "support/subprocess.hpp"

namespace routebench {

/// The usual Limits::grace_seconds.
inline constexpr double grace_seconds = Limits().grace_seconds;

/// One run in a forked process of its own, under limits that need no privileges.
///
/// Time: the solver has a deadline, and is killed if it overruns it. Memory: its address space is capped, so
/// that a sudden large allocation fails, and it is killed if its resident size passes the limit. It leads its
/// own process group, so Ctrl-C reaches only the harness, and the kernel kills it if the harness dies.
/// RunKind has what differs for a user's program.
class RunProcess {
public:
    /// The job must outlive this object. Throws std::system_error if no process can be started.
    explicit RunProcess(const Job& job);
    /// Kills the run if it has not ended.
    ~RunProcess();
    RunProcess(const RunProcess&) = delete;
    RunProcess& operator=(const RunProcess&) = delete;

    /// Hangs up when the run ends.
    [[nodiscard]] int descriptor() const { return progress_.reading_end(); }
    [[nodiscard]] double seconds() const { return watch_.seconds(); }

    /// Takes in what the run has reported and enforces the limits, without waiting. Returns the record, once,
    /// when the run has ended. Throws SetUpFailed.
    std::optional<Record> attend();

private:
    [[nodiscard]] bool has_exited() const;
    /// Returns false once the run has closed its pipe.
    bool take_reports();
    /// Kills the run and all that it has started. Returns its status, as waitpid gives it.
    int end(rusage& usage);
    Record collect(std::optional<Outcome> stopped_by_us);

    const Job& job_;
    const RunKind& kind_;
    RunKind::Rules rules_;
    ProgressReader reader_;
    /// What the run's process starts with because it is a copy of the harness, whose plan may be large.
    double inherited_mb_;
    Stopwatch watch_;
    pid_t child_ = 0;
    Pipe progress_;
    /// The run's standard output and error. Their end explains a crash.
    Pipe output_;
    KeptOutput kept_output_;
};

}  // namespace routebench
