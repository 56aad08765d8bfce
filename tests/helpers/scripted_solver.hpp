#pragma once

#include <sstream>

#include "harness/cli/command_line.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {

/// A solver that a test declares as it likes. It times out at once on an instance with more services than its
/// parameter `most`, and else reports its parameter `bound`.
class ScriptedSolver final : public Solver {
public:
    using Solver::Solver;

    static SolverInfo usual_info() {
        return {.name = "scripted",
                .problems = {Problem::carp},
                .parameters = {count_parameter("bound", 21, 0, 100, ""),
                               count_parameter("most", 100, 0, 100, "")},
                .presets = paper_and_tuned({{"bound", "22"}}),
                .statistics = {{"steps", "How many it took"}}};
    }

private:
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const override {
        context.progress.root_bound(static_cast<Cost>(parameters.count("bound")));
        return instance.service_count() > parameters.count("most") ? Status::time_limit : Status::bound;
    }
};

/// The program with that one solver, in the present folder.
inline Invocation run_scripted(std::vector<std::string> arguments,
                               SolverInfo info = ScriptedSolver::usual_info()) {
    SolverRegistry registry;
    registry.add(std::make_unique<ScriptedSolver>(std::move(info)));
    std::ostringstream out;
    std::ostringstream log;
    const ExitStatus status = run_command_line(std::move(arguments), registry, {out, log});
    return {static_cast<int>(status), out.str(), log.str()};
}

}  // namespace routebench::test
