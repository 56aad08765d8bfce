#pragma once

#include "harness/programs/program_launch.hpp"
#include "harness/programs/program_spec.hpp"
#include "solvers/solver.hpp"

namespace routebench {

/// A user's program behind the Solver interface.
///
/// To solve, it must have a process to itself, as RunProcess gives it: it watches all that descends from that
/// process, ends them, and prints the start and end of their output.
class ProgramSolver final : public Solver {
public:
    explicit ProgramSolver(ProgramSpec spec);

    [[nodiscard]] const ProgramSpec& spec() const { return spec_; }
    /// The file that the program gets. Throws InputError if its format would lose something.
    [[nodiscard]] std::string instance_text(const Instance& instance) const;

    /// Whether it gets the bytes that an instance was read from, its `source`. That is null for a generated
    /// one.
    [[nodiscard]] bool wants_source() const { return spec_.instance_form == InstanceForm::original; }
    /// Throws InputError unless the program would learn all of the instance, which these options have
    /// derived.
    void require_can_take(const Instance& instance, const std::string* source,
                          const InstanceOptions& options) const;
    /// As solve(), with the instance's source and the name and the grace in `identity`.
    [[nodiscard]] Outcome solve_run(const Instance& instance, const std::string* source,
                                    const RunIdentity& identity, const Parameters& parameters,
                                    const Context& context) const;
    /// Gives the record of a run that has just ended the program's own times, memory and hash.
    void complete(Record& record) const;

    [[nodiscard]] bool plans_by_time_limit() const { return spec_.placeholders.contains("time_limit"); }
    [[nodiscard]] bool plans_by_memory_limit() const { return spec_.placeholders.contains("memory_limit"); }

    /// Of the files that make this run, for Provenance::executable.
    [[nodiscard]] std::string files_hash(const RunIdentity& identity) const;
    /// Whether the record was made by the program's files as they are.
    [[nodiscard]] bool has_files_of(const Record& record) const;
    /// A program's parameters without the patterns of its statistics and its grace, which reuse() looks past.
    [[nodiscard]] static Settings defining_parameters(Settings parameters);
    /// A whole record as that of `wanted`, if this program made it, under any label, and it holds all that
    /// `wanted` asks for. The caller compares the instance, the seed and the limits.
    [[nodiscard]] std::optional<Record> reuse(Record record, const RunIdentity& wanted) const;

private:
    /// Throws as run_program() does.
    [[nodiscard]] Status run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const override;

    ProgramSpec spec_;
    /// Set in the copy that solve_run() makes.
    const std::string* source_ = nullptr;
    const RunIdentity* identity_ = nullptr;
};

/// Null if the solver is C++.
inline const ProgramSolver* as_program(const Solver& solver) {
    return dynamic_cast<const ProgramSolver*>(&solver);
}

}  // namespace routebench
