#pragma once

#include <string>

#include "harness/run/job.hpp"
#include "harness/run/progress_channel.hpp"

namespace routebench {

/// What the harness has seen of a run's process once it has ended.
struct RunEnding {
    static constexpr std::size_t bytes_of_last_words = 500;

    /// As waitpid gives it.
    int status = 0;
    /// Whether it reported an outcome.
    bool finished = false;
    /// What was kept of its standard output and error.
    std::string output{};

    /// "; its last output: ...", for a crash's message. Empty if there was none.
    [[nodiscard]] std::string last_words() const;
};

/// What differs between the run of a C++ solver, whose limits RunProcess enforces, and that of a user's
/// program, where the run's process is a supervisor that enforces them itself.
class RunKind {
public:
    struct Rules {
        /// Ends the process when the harness dies, or has waited long enough.
        int ending_signal = 0;
        /// How long the process gets beyond the grace, and again after that signal, before it is killed.
        double seconds_to_tidy_up = 0;
        /// Whether the harness kills the process for passing the memory limit.
        bool is_weighed = false;
        /// How much of the start of its output is kept.
        std::size_t output_bytes = 0;
    };

    virtual ~RunKind() = default;

    [[nodiscard]] virtual Rules rules(const Job& job) const = 0;
    /// In the harness, before the process is started.
    virtual void prepare(ProgressReader& /*reader*/) const {}
    /// In the run's own process. An exception makes the run `crashed`.
    [[nodiscard]] virtual Outcome solve(const Job& job, const Context& context) const = 0;
    /// In the harness, after the process has ended.
    virtual void complete(const Job& job, Record& record, const RunEnding& ending) const = 0;
};

/// For a C++ solver.
const RunKind& solver_run();
/// For a user's program. It is defined in harness/programs/.
const RunKind& program_run();

}  // namespace routebench
