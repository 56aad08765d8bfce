#include "harness/run/run_process.hpp"

#include <csignal>
#include <system_error>
#include <thread>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/programs/program_solver.hpp"
#include "harness/run/certified_runs.hpp"
#include "harness/run/machine.hpp"
#include "support/process_tree.hpp"

namespace routebench {
namespace {

void detach(pid_t harness, int output, int signal_if_orphaned) {
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGABRT, SIGSEGV}) {
        std::signal(number, SIG_DFL);
    }
    prctl(PR_SET_PDEATHSIG, signal_if_orphaned);
    if (getppid() != harness) {
        _exit(EXIT_FAILURE);
    }
    setpgid(0, 0);
    adopt_orphans();
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
}

Outcome solve_and_certify(const RunKind& kind, const Job& job, const Context& context) {
    CertificateKeeper keeper(job, context.progress);
    Outcome outcome = kind.solve(job, context.reporting_to(keeper));
    keeper.write();
    return outcome;
}

[[noreturn]] void solve_and_exit(const RunKind& kind, const Job& job, int descriptor) noexcept {
    ProgressWriter progress(descriptor);
    const Limits& limits = job.identity.limits;
    const Context context{progress, Deadline(limits.seconds), job.identity.seed, limits.memory_mb};
    Outcome outcome;
    try {
        outcome = job.identity.certify ? solve_and_certify(kind, job, context) : kind.solve(job, context);
    } catch (const std::exception& error) {
        outcome = {Status::crashed, error.what()};
    } catch (...) {
        outcome = {Status::crashed, "an exception of unknown type"};
    }
    end_own_descendants();
    progress.finish(outcome);
    // Not exit(): the harness's buffers and destructors are not this process's to run.
    _exit(EXIT_SUCCESS);
}

double seconds_of(const timeval& time) {
    return std::chrono::duration<double>(std::chrono::seconds(time.tv_sec) +
                                         std::chrono::microseconds(time.tv_usec))
        .count();
}

}  // namespace

RunProcess::RunProcess(const Job& job)
    : job_(job),
      kind_(as_program(*job.solver) != nullptr ? program_run() : solver_run()),
      rules_(kind_.rules(job)),
      reader_(*job.instance, job.identity),
      inherited_mb_(memory_use(getpid()).private_mb),
      kept_output_(rules_.output_bytes, RunEnding::bytes_of_last_words) {
    kind_.prepare(reader_);
    const pid_t harness = getpid();
    child_ = fork();
    if (child_ == 0) {
        detach(harness, output_.writing_end(), rules_.ending_signal);
        solve_and_exit(kind_, job, progress_.writing_end());
    }
    if (child_ < 0) {
        throw std::system_error(errno, std::generic_category(), "cannot start a run");
    }
    progress_.close_writing_end();
    output_.close_writing_end();
    // Both sides do this, so that the group exists whichever is first.
    setpgid(child_, child_);
}

RunProcess::~RunProcess() {
    if (child_ > 0) {
        rusage usage{};
        end(usage);
    }
}

int RunProcess::end(rusage& usage) {
    if (rules_.ending_signal != SIGKILL && !reader_.has_finished()) {
        kill(child_, rules_.ending_signal);
        for (const Deadline patience(rules_.seconds_to_tidy_up); !has_exited() && !patience.passed();) {
            for (const Pipe* pipe : {&progress_, &output_}) {
                static_cast<void>(pipe->drain([](std::string_view /*bytes*/) {}));
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    }
    if (!reader_.has_finished()) {
        signal_descendants(child_, SIGKILL);
    }
    // A process that is already exiting keeps its own status.
    kill(-child_, SIGKILL);
    int status = 0;
    while (wait4(child_, &status, 0, &usage) < 0 && errno == EINTR) {
    }
    child_ = 0;
    return status;
}

bool RunProcess::has_exited() const {
    // Left unreaped, so that its process group's number cannot be given to another before it is killed.
    siginfo_t info{};
    return waitid(P_PID, static_cast<id_t>(child_), &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           info.si_pid != 0;
}

bool RunProcess::take_reports() {
    static_cast<void>(output_.drain([&](std::string_view bytes) { kept_output_.add(bytes); }));
    return progress_.drain([&](std::string_view bytes) { reader_.receive(bytes); });
}

std::optional<Record> RunProcess::attend() {
    if (!take_reports() || reader_.has_finished() || has_exited()) {
        return collect(std::nullopt);
    }
    const Limits& limits = job_.identity.limits;
    if (seconds() > job_.longest_seconds() + rules_.seconds_to_tidy_up) {
        return collect(Outcome{Status::time_limit, "killed after overrunning its time limit"});
    }
    if (rules_.is_weighed) {
        std::vector<pid_t> processes = descendants_of(child_);
        processes.push_back(child_);
        if (const double most = limits.memory_mb + inherited_mb_; resident_mb(processes, most) > most) {
            return collect(Outcome{Status::memory_limit, "killed for passing its memory limit"});
        }
    }
    return std::nullopt;
}

Record RunProcess::collect(std::optional<Outcome> stopped_by_us) {
    const double elapsed = seconds();
    rusage usage{};
    const int status = end(usage);
    take_reports();

    const std::string crash =
        describe_ending(status) + (WIFSIGNALED(status) ? "" : " before it had finished");
    Record record =
        reader_.conclude(std::move(stopped_by_us).value_or(Outcome{Status::crashed, crash}), elapsed);
    record.cpu_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
    record.peak_memory_mb = std::max(0.0, static_cast<double>(usage.ru_maxrss) / kb_per_mb - inherited_mb_);
    record.provenance = current_provenance();
    record.provenance.executable = executable_hash(*job_.solver, job_.identity);
    kind_.complete(job_, record, {status, reader_.has_finished(), kept_output_.text()});
    return record;
}

}  // namespace routebench
