#include "harness/run/run_process.hpp"

#include <csignal>
#include <system_error>
#include <thread>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <sysexits.h>
#include <unistd.h>

#include "harness/programs/program_answer.hpp"
#include "harness/programs/program_solver.hpp"
#include "harness/run/machine.hpp"
#include "support/process_tree.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::size_t output_bytes_shown = 500;
/// A program's supervisor enforces the limits itself. It gets so much longer to read the answer, or to tidy
/// up.
constexpr double supervisor_seconds = 5;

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

void cap_address_space(const Limits& limits) {
    // Libraries and sanitizers have mapped much that they never touch, so the cap counts from here.
    rlimit address_space{};
    getrlimit(RLIMIT_AS, &address_space);
    const auto wanted =
        static_cast<rlim_t>((memory_use(getpid()).address_space_mb + limits.memory_mb) * bytes_per_mb);
    address_space.rlim_cur = std::min(address_space.rlim_cur, wanted);
    setrlimit(RLIMIT_AS, &address_space);
}

[[noreturn]] void solve_and_exit(const Job& job, int descriptor) noexcept {
    ProgressWriter progress(descriptor);
    const Limits& limits = job.identity.limits;
    const Context context{progress, Deadline(limits.seconds), job.identity.seed, limits.memory_mb};
    Outcome outcome;
    try {
        outcome = job.solver->solve(*job.instance, job.parameters, context);
    } catch (const SetUpFailed& error) {
        write_all(STDERR_FILENO, error.what());
        _exit(EX_CANTCREAT);
    } catch (const AnswerRejected& error) {
        outcome = {Status::rejected, error.what()};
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
      is_program_(as_program(*job.solver) != nullptr),
      reader_(*job.instance, job.identity),
      inherited_mb_(memory_use(getpid()).private_mb),
      kept_output_(is_program_ ? program_output_bytes : 0, output_bytes_shown) {
    if (is_program_) {
        reader_.allow_rounded_bounds();
    }
    const pid_t harness = getpid();
    child_ = fork();
    if (child_ == 0) {
        // A supervisor must outlive the harness long enough to end its program.
        detach(harness, output_.writing_end(), is_program_ ? SIGTERM : SIGKILL);
        if (!is_program_) {
            cap_address_space(job.identity.limits);
        }
        solve_and_exit(job, progress_.writing_end());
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
    if (is_program_ && !reader_.has_finished()) {
        kill(child_, SIGTERM);
        for (const Deadline patience(supervisor_seconds); !has_exited() && !patience.passed();) {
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
    if (seconds() > limits.seconds + grace_seconds + (is_program_ ? supervisor_seconds : 0)) {
        return collect(Outcome{Status::time_limit, "killed after overrunning its time limit"});
    }
    if (!is_program_) {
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

    const std::string output = kept_output_.text();
    if (is_program_ && WIFEXITED(status) && WEXITSTATUS(status) == EX_CANTCREAT) {
        throw SetUpFailed(fmt::format("a run of {} cannot be set up: {}", job_.identity.solver.name, output));
    }
    const std::string end =
        replace_all(output.substr(output.size() - std::min(output.size(), output_bytes_shown)), "\n", " ");
    const std::string last_words = trim(end).empty() ? "" : fmt::format("; its last output: {}", trim(end));
    const std::string crash =
        describe_ending(status) + (WIFSIGNALED(status) ? "" : " before it had finished");
    Record record =
        reader_.conclude(std::move(stopped_by_us).value_or(Outcome{Status::crashed, crash}), elapsed);
    if (record.status == Status::crashed && (is_program_ || !reader_.has_finished())) {
        record.message += last_words;
    }
    record.cpu_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
    record.peak_memory_mb = std::max(0.0, static_cast<double>(usage.ru_maxrss) / kb_per_mb - inherited_mb_);
    if (is_program_) {
        record.output = output;
        const auto peak = record.stats.extract(std::string(program_memory_stat));
        record.peak_memory_mb = peak.empty() ? 0 : peak.mapped();
    }
    record.provenance = current_provenance();
    record.provenance.executable = executable_hash(*job_.solver);
    return record;
}

}  // namespace routebench
