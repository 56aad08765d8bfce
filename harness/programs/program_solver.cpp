#include "harness/programs/program_solver.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "harness/programs/program_answer.hpp"
#include "harness/run/interrupt_guard.hpp"
#include "problems/formats/instance_reader.hpp"
#include "support/kept_output.hpp"
#include "support/process_tree.hpp"
#include "support/scratch_folder.hpp"
#include "support/subprocess.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

/// After the time limit, a program is asked to stop and then killed, both before the harness loses patience.
constexpr double seconds_until_asked = 0.4;
constexpr double seconds_until_killed = 0.8;
constexpr double seconds_between_weighings = 0.01;
/// Of a line for the patterns, and of an answer on standard output.
constexpr std::size_t longest_text = std::size_t{1} << 24U;
/// In the order of Format.
constexpr std::array<std::string_view, 3> extensions{"dat", "vrp", "json"};

SolverInfo info_of(const ProgramSpec& spec) {
    SolverInfo info{spec.name, "A user's program", spec.executable.string(), spec.problems};
    for (const auto& [name, values] : spec.parameters) {
        info.parameters.push_back({.name = name, .default_value = values.front(), .choices = values});
    }
    return info;
}

/// Follows one run of a program, and all that it starts, to the end.
class Supervisor {
public:
    Supervisor(const ProgramSpec& spec, const Instance& instance, const Context& context)
        : spec_(spec), context_(context), answer_(instance, context.progress) {}

    Status run(const std::vector<std::string>& command, const fs::path& solution_file) {
        watch(command);
        write_all(STDOUT_FILENO, kept_.text());
        context_.progress.stats({{program_memory_stat, peak_mb_}});
        if (InterruptGuard::interrupted()) {
            throw std::runtime_error("it was interrupted");
        }
        if (asked_to_stop_ || status_ != 0) {
            answer_.expect_truncation();
        }
        if (spec_.writes_solution_file() && fs::exists(solution_file)) {
            noting_faults(
                [&] { answer_.read_file(TextFile("its solution file", read_bytes(solution_file))); });
        } else if (answers_on_standard_output()) {
            noting_faults([&] { answer_.read_file(TextFile("its standard output", unread_[0])); });
        }
        if (peak_mb_ > context_.memory_limit_mb) {
            throw MemoryLimitReached("its processes were killed for passing the memory limit");
        }
        if (asked_to_stop_) {
            return Status::time_limit;
        }
        if (status_ != 0) {
            throw std::runtime_error("the program " + describe_ending(status_));
        }
        if (fault_) {
            throw AnswerRejected(*fault_);
        }
        const std::optional<Status> status = answer_.conclude();
        if (!status && !context_.deadline.passed()) {
            throw std::runtime_error(
                fmt::format("the program ended without a solution or a bound{}{}",
                            spec_.writes_solution_file() ? ", and wrote nothing to {solution}" : "",
                            spec_.patterns ? "; no pattern found one" : ""));
        }
        return status.value_or(Status::time_limit);
    }

private:
    [[nodiscard]] bool answers_on_standard_output() const {
        return !spec_.patterns && !spec_.writes_solution_file();
    }

    template <typename Work>
    void noting_faults(const Work& work) {
        try {
            work();
        } catch (const InputError& error) {
            fault_ = fault_.value_or(error.what());
        }
    }

    /// Stream 0 is standard output, and 1 standard error.
    void take(std::size_t stream, std::string_view bytes) {
        std::string& unread = unread_.at(stream);
        while (spec_.patterns && bytes.find('\n') != std::string_view::npos) {
            const std::size_t end = bytes.find('\n');
            unread += bytes.substr(0, end);
            unread.resize(unread.size() - (unread.ends_with('\r') ? 1 : 0));
            noting_faults([&] { answer_.read_line(*spec_.patterns, unread); });
            unread.clear();
            bytes.remove_prefix(end + 1);
        }
        if (unread.size() < longest_text &&
            (spec_.patterns || (stream == 0 && answers_on_standard_output()))) {
            unread += bytes;
        }
    }

    std::optional<int> attend(Subprocess& process) {
        const auto reader = [&](std::size_t stream) {
            return [this, stream](std::string_view bytes) {
                kept_.add(bytes);
                take(stream, bytes);
            };
        };
        return process.attend(reader(0), reader(1));
    }

    /// Returns whether the processes must be killed.
    bool enforce_limits(const Stopwatch& clock) {
        if (since_weighed_.seconds() > seconds_between_weighings) {
            peak_mb_ = std::max(peak_mb_, resident_mb(descendants_of(getpid()), peak_mb_));
            since_weighed_ = {};
        }
        const double overrun = clock.seconds() - seconds_allowed_;
        if (overrun > seconds_until_asked && !asked_to_stop_) {
            asked_to_stop_ = true;
            signal_descendants(getpid(), SIGTERM);
        }
        return overrun > seconds_until_killed || peak_mb_ > context_.memory_limit_mb ||
               InterruptGuard::interrupted();
    }

    void watch(const std::vector<std::string>& command) {
        const Stopwatch clock;
        seconds_allowed_ = context_.deadline.seconds_left();
        Subprocess process(command, spec_.folder);
        std::optional<int> status;
        while (!(status = attend(process))) {
            if (enforce_limits(clock)) {
                signal_descendants(getpid(), SIGKILL);
            }
        }
        status_ = *status;
        end_own_descendants();
        attend(process);
        if (spec_.patterns && !asked_to_stop_) {
            take(0, "\n");
            take(1, "\n");
        }
        // The kernel knows the peaks between two weighings, but counts each child from our own size.
        rusage ours{};
        rusage theirs{};
        getrusage(RUSAGE_SELF, &ours);
        getrusage(RUSAGE_CHILDREN, &theirs);
        if (theirs.ru_maxrss > ours.ru_maxrss + static_cast<long>(kb_per_mb)) {
            peak_mb_ = std::max(peak_mb_, static_cast<double>(theirs.ru_maxrss) / kb_per_mb);
        }
    }

    const ProgramSpec& spec_;
    const Context& context_;
    ProgramAnswer answer_;
    KeptOutput kept_{program_output_bytes / 2, program_output_bytes / 2};
    std::array<std::string, 2> unread_;
    std::optional<std::string> fault_;
    Stopwatch since_weighed_;
    double seconds_allowed_ = 0;
    double peak_mb_ = 0;
    bool asked_to_stop_ = false;
    int status_ = 0;
};

}  // namespace

ProgramSolver::ProgramSolver(ProgramSpec spec) : Solver(info_of(spec)), spec_(std::move(spec)) {}

std::string ProgramSolver::instance_text(const Instance& instance) const {
    return write_instance(instance, spec_.format.value_or(format_for(instance)));
}

Status ProgramSolver::run(const Instance& instance, const Parameters& parameters,
                          const Context& context) const {
    const InterruptGuard guard;
    const auto format = static_cast<std::size_t>(spec_.format.value_or(format_for(instance)));
    const std::string text = instance_text(instance);
    std::optional<ScratchFolder> scratch;
    fs::path instance_file;
    try {
        instance_file = scratch.emplace().path() / fmt::format("instance.{}", extensions.at(format));
        write_atomically(instance_file, text);
    } catch (const std::system_error& error) {
        throw SetUpFailed(error.what());
    }
    setenv("TMPDIR", scratch->path().c_str(), 1);
    // What a program has not flushed is lost when it is stopped.
    setenv("PYTHONUNBUFFERED", "1", 0);
    const fs::path solution_file = scratch->path() / "solution.sol";
    std::map<std::string, std::string> values{
        {"instance", instance_file.string()},
        {"solution", solution_file.string()},
        {"seed", std::to_string(context.seed)},
        {"time_limit", fmt::format("{}", context.deadline.seconds())},
        {"memory_limit", fmt::format("{:.0f}", context.memory_limit_mb)}};
    for (const auto& [name, value] : parameters.values()) {
        values[name] = to_string(value);
    }
    // A format may number the vertices in its own way, but keeps the order of the services.
    const Instance as_written = read_instance(TextFile(instance_file.string(), text));
    return Supervisor(spec_, as_written, context).run(spec_.command(values), solution_file);
}

}  // namespace routebench
