#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/status.hpp"
#include "solvers/context.hpp"
#include "solvers/parameters.hpp"

namespace routebench {

/// Named settings of a solver's parameters. Those that it leaves out keep their defaults.
struct Preset {
    std::string name{};
    std::map<std::string, std::string> settings{};
};

/// A paper's solver has two presets: `paper` with these settings, and `tuned`, which is the defaults.
std::vector<Preset> paper_and_tuned(std::map<std::string, std::string> paper);

/// A counter or timer that a solver gives to ProgressSink::stats.
struct StatisticSpec {
    std::string name{};
    std::string meaning{};
};

struct SolverInfo {
    std::string name{};
    std::string summary{};
    /// The paper and section that it follows.
    std::string source{};
    /// Leave it empty, and it follows from `handles` and `needs`. A solver that lists its problems instead
    /// handles all their features but Feature::duration_limit, which it must name in `handles`.
    std::vector<Problem> problems{};
    std::vector<ParameterSpec> parameters{};
    /// Roughly how slow it is beside `ne-s`. Only used to start cheap runs first.
    double effort = 1;
    /// An instance with any other feature is refused.
    Features handles{};
    /// An instance that lacks one of these is refused.
    Features needs{};
    std::vector<Preset> presets{};
    /// A solver that declares none may report any.
    std::vector<StatisticSpec> statistics{};
    /// Whether a longer time limit changes what it does before the shorter one would have ended.
    bool plans_by_limit = false;

    /// The preset's settings, overridden by `settings`. Throws InputError if there is no such preset.
    [[nodiscard]] std::map<std::string, std::string> with_preset(
        std::string_view preset, std::map<std::string, std::string> settings = {}) const;
};

struct Outcome {
    Status status = Status::crashed;
    /// Why the instance is infeasible, what did not fit in memory, or what the numbers could not decide.
    std::string message{};
};

/// A method. It keeps no state between runs, and gives its results to the context's progress sink.
class Solver {
public:
    explicit Solver(SolverInfo info);
    virtual ~Solver() = default;

    [[nodiscard]] const SolverInfo& info() const { return info_; }

    /// Why the solver does not take the instance, naming the feature, or nothing if it does.
    [[nodiscard]] std::optional<std::string> why_refused(const Instance& instance) const;
    /// Throws InputError with that reason.
    void require_problem(const Instance& instance) const;

    /// Settles plainly infeasible and empty instances at once, and otherwise runs the method within its
    /// limits. An internal error is thrown, never turned into a status.
    [[nodiscard]] Outcome solve(const Instance& instance, const Parameters& parameters,
                                const Context& context) const;

private:
    /// why_infeasible() has found nothing, and there is something to serve. May throw DeadlineReached,
    /// MemoryLimitReached and NumericalLimit.
    [[nodiscard]] virtual Status run(const Instance& instance, const Parameters& parameters,
                                     const Context& context) const = 0;

    SolverInfo info_;
};

}  // namespace routebench
