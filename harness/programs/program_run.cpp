#include <csignal>

#include <fmt/format.h>
#include <sys/wait.h>
#include <sysexits.h>
#include <unistd.h>

#include "harness/programs/program_answer.hpp"
#include "harness/programs/program_solver.hpp"
#include "harness/run/run_kind.hpp"
#include "support/kept_output.hpp"

namespace routebench {
namespace {

/// The run's process is the program's supervisor, and applies the limits to the program's whole tree.
class ProgramRun final : public RunKind {
public:
    /// A supervisor must outlive the harness long enough to end its program, and needs time to read the
    /// answer.
    [[nodiscard]] Rules rules(const Job& /*job*/) const override {
        return {.ending_signal = SIGTERM, .seconds_to_tidy_up = 5, .output_bytes = program_output_bytes};
    }

    void prepare(ProgressReader& reader) const override { reader.allow_rounded_bounds(); }

    [[nodiscard]] Outcome solve(const Job& job, const Context& context) const override {
        try {
            return as_program(*job.solver)
                ->solve_run(*job.instance, job.loaded.source.get(), job.identity, job.parameters, context);
        } catch (const SetUpFailed& error) {
            write_all(STDERR_FILENO, error.what());
            _exit(EX_CANTCREAT);
        } catch (const AnswerRejected& error) {
            return {Status::rejected, error.what()};
        }
    }

    /// Throws SetUpFailed.
    void complete(const Job& job, Record& record, const RunEnding& ending) const override {
        if (WIFEXITED(ending.status) && WEXITSTATUS(ending.status) == EX_CANTCREAT) {
            throw SetUpFailed(
                fmt::format("a run of {} cannot be set up: {}", record.run.solver.name, ending.output));
        }
        if (record.status == Status::crashed) {
            record.message += ending.last_words();
        }
        record.output = ending.output;
        as_program(*job.solver)->complete(record);
    }
};

}  // namespace

const RunKind& program_run() {
    static const ProgramRun kind;
    return kind;
}

}  // namespace routebench
