#pragma once

#include <string>
#include <vector>

#include "problems/instance.hpp"
#include "problems/status.hpp"
#include "solvers/context.hpp"
#include "solvers/parameters.hpp"

namespace routebench {

struct SolverInfo {
    std::string name{};
    std::string summary{};
    /// The paper and section that it follows.
    std::string source{};
    std::vector<Problem> problems{};
    std::vector<ParameterSpec> parameters{};
    /// Roughly how slow it is beside `ne-s`. Only used to start cheap runs first.
    double effort = 1;
};

struct Outcome {
    Status status = Status::crashed;
    /// Why the instance is infeasible, or what did not fit in memory.
    std::string message{};
};

/// A method. It keeps no state between runs, and gives its results to the context's progress sink.
class Solver {
public:
    explicit Solver(SolverInfo info) : info_(std::move(info)) {}
    virtual ~Solver() = default;

    [[nodiscard]] const SolverInfo& info() const { return info_; }

    /// Throws InputError if the solver does not accept the instance's problem.
    void require_problem(const Instance& instance) const;

    /// Settles plainly infeasible and empty instances at once, and otherwise runs the method within its
    /// limits. An internal error is thrown, never turned into a status.
    [[nodiscard]] Outcome solve(const Instance& instance, const Parameters& parameters,
                                const Context& context) const;

private:
    /// why_infeasible() has found nothing, and there is something to serve. May throw DeadlineReached and
    /// MemoryLimitReached.
    [[nodiscard]] virtual Status run(const Instance& instance, const Parameters& parameters,
                                     const Context& context) const = 0;

    SolverInfo info_;
};

}  // namespace routebench
