#include "harness/run/run_kind.hpp"

#include <csignal>

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/process_tree.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

void cap_address_space(const Limits& limits) {
    // Libraries and sanitizers have mapped much that they never touch, so the cap counts from here.
    rlimit address_space{};
    getrlimit(RLIMIT_AS, &address_space);
    const auto wanted =
        static_cast<rlim_t>((memory_use(getpid()).address_space_mb + limits.memory_mb) * bytes_per_mb);
    address_space.rlim_cur = std::min(address_space.rlim_cur, wanted);
    setrlimit(RLIMIT_AS, &address_space);
}

class SolverRun final : public RunKind {
public:
    [[nodiscard]] Rules rules(const Job& /*job*/) const override {
        return {.ending_signal = SIGKILL, .is_weighed = true};
    }

    [[nodiscard]] Outcome solve(const Job& job, const Context& context) const override {
        cap_address_space(job.identity.limits);
        return job.solver->solve(*job.instance, job.parameters, context);
    }

    void complete(const Job& /*job*/, Record& record, const RunEnding& ending) const override {
        if (record.status == Status::crashed && !ending.finished) {
            record.message += ending.last_words();
        }
    }
};

}  // namespace

std::string RunEnding::last_words() const {
    const std::string end =
        replace_all(output.substr(output.size() - std::min(output.size(), bytes_of_last_words)), "\n", " ");
    return trim(end).empty() ? "" : fmt::format("; its last output: {}", trim(end));
}

const RunKind& solver_run() {
    static const SolverRun kind;
    return kind;
}

}  // namespace routebench
