#pragma once

#include "harness/programs/program_spec.hpp"
#include "solvers/solver.hpp"

namespace routebench {

/// The statistic in which a program's run reports the peak memory of its whole process tree.
inline constexpr std::string_view program_memory_stat = "process_tree_mb";

/// The machine has no room for a run's files. That is no result of the solver's, and gets no record.
class SetUpFailed : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A user's program behind the Solver interface.
///
/// It must have a process to itself, as RunProcess gives it: it watches all that descends from that process,
/// ends them, and prints the start and end of their output.
class ProgramSolver final : public Solver {
public:
    explicit ProgramSolver(ProgramSpec spec);

    [[nodiscard]] const ProgramSpec& spec() const { return spec_; }
    /// The file that the program gets. Throws InputError if its format would lose something.
    [[nodiscard]] std::string instance_text(const Instance& instance) const;

private:
    /// Throws AnswerRejected, SetUpFailed, or std::runtime_error if the program fails.
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const override;

    ProgramSpec spec_;
};

/// Null if the solver is C++.
inline const ProgramSolver* as_program(const Solver& solver) {
    return dynamic_cast<const ProgramSolver*>(&solver);
}

}  // namespace routebench
