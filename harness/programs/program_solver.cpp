#include "harness/programs/program_solver.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/programs/handover.hpp"
#include "harness/programs/program_files.hpp"

namespace routebench {
namespace {

SolverInfo info_of(const ProgramSpec& spec) {
    SolverInfo info{spec.name, "A user's program", spec.executable.string()};
    if (spec.features) {
        info.handles = *spec.features;
    } else {
        info.problems = spec.problems;
    }
    for (const auto& [name, values] : spec.parameters) {
        info.parameters.push_back({.name = name, .default_value = values.front(), .choices = values});
    }
    info.plans_by_limit = spec.placeholders.contains("time_limit");
    return info;
}

}  // namespace

ProgramSolver::ProgramSolver(ProgramSpec spec) : Solver(info_of(spec)), spec_(std::move(spec)) {}

std::string ProgramSolver::instance_text(const Instance& instance) const {
    return handed_file(spec_, instance, nullptr).text;
}

void ProgramSolver::require_can_take(const Instance& instance, const std::string* source,
                                     const InstanceOptions& options) const {
    // The features of two problems may add up to those of a third.
    if (!spec_.problems.empty() && std::ranges::count(spec_.problems, instance.problem()) == 0) {
        throw InputError(fmt::format("{} is not among its 'problems'", to_string(instance.problem())));
    }
    if (const Features foreign = instance.features() - info().handles; !foreign.empty()) {
        throw InputError(fmt::format("it has {}, and '{}' is not among the program's 'features'",
                                     describe({foreign.list().front()}), to_string(foreign.list().front())));
    }
    require_faithful_handover(spec_, instance, source, options);
}

Outcome ProgramSolver::solve_run(const Instance& instance, const std::string* source,
                                 const RunIdentity& identity, const Parameters& parameters,
                                 const Context& context) const {
    ProgramSolver for_run(spec_);
    for_run.source_ = source;
    for_run.identity_ = &identity;
    Outcome outcome = for_run.solve(instance, parameters, context);
    if (outcome.status == Status::infeasible && !why_infeasible(instance)) {
        outcome.message = "the program claims that there is no solution, which cannot be checked";
    }
    return outcome;
}

Status ProgramSolver::run(const Instance& instance, const Parameters& parameters,
                          const Context& context) const {
    const RunIdentity called_directly{{instance.name()},
                                      {info().name, parameters.values()},
                                      context.seed,
                                      {context.deadline.seconds(), context.memory_limit_mb}};
    return run_program(spec_, instance, source_, identity_ != nullptr ? *identity_ : called_directly,
                       context);
}

void ProgramSolver::complete(Record& record) const {
    const double seconds_with_set_up = record.seconds;
    unpack_measurements(record);
    record.provenance.executable = spec_.files->hash(values_of(record.run), seconds_with_set_up);
    if (record.status == Status::time_limit && !record.upper_bound && record.message.empty()) {
        record.message =
            "it left no solution; if it writes one only when it ends by itself, raise its 'grace'";
    }
}

std::string ProgramSolver::files_hash(const RunIdentity& identity) const {
    return spec_.files->hash(values_of(identity));
}

bool ProgramSolver::has_files_of(const Record& record) const {
    return spec_.missing.empty() &&
           spec_.files->has_hash(values_of(record.run), record.provenance.executable);
}

}  // namespace routebench
