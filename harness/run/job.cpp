#include "harness/run/job.hpp"

#include "harness/programs/program_solver.hpp"
#include "harness/run/build_info.hpp"
#include "harness/run/certified_runs.hpp"
#include "solvers/registry.hpp"
#include "support/sha256.hpp"

namespace routebench {

Job::Job(const LoadedInstance& source, const Solver& chosen, const Parameters& values, std::uint64_t seed,
         const Limits& limits)
    : identity{source.entry.identity, {chosen.info().name, values.values()}, seed, limits},
      instance(source.instance),
      solver(&chosen),
      parameters(values),
      loaded(source) {
    note_preset("");
    if (instance != nullptr) {
        solver->require_problem(*instance);
    }
}

void Job::note_preset(const std::string& preset) {
    if (as_program(*solver) != nullptr) {
        return;
    }
    const SolverInfo& info = solver->info();
    const bool is_tuned = preset.empty() && std::ranges::count(info.presets, "tuned", &Preset::name) > 0;
    identity.solver.preset = is_tuned ? "tuned" : preset;
    const Parameters usual =
        preset.empty() ? Parameters(info.parameters) : Parameters(info.parameters, info.with_preset(preset));
    std::vector<std::string>& changed = identity.solver.changed.emplace();
    for (const auto& [name, value] : usual.values()) {
        if (parameters.values().at(name) != value) {
            changed.push_back(name);
        }
    }
}

double Job::longest_seconds() const {
    const ProgramSolver* const program = as_program(*solver);
    return program != nullptr
               ? process_limits(program->spec(), identity.limits).longest_seconds()
               : longest_seconds_if_idle() + (identity.certify ? seconds_for_a_certificate : 0);
}

double Job::longest_seconds_if_idle() const {
    const ProgramSolver* const program = as_program(*solver);
    const Limits& limits = identity.limits;
    return program != nullptr ? process_limits(program->spec(), limits).longest_seconds_if_idle()
                              : limits.seconds + limits.grace_seconds;
}

double Job::expected_effort() const {
    const auto services = static_cast<double>(instance->service_count());
    return solver->info().effort * services * services *
           static_cast<double>(instance->network().vertex_count());
}

std::string executable_hash(const Solver& solver, const RunIdentity& run) {
    if (const ProgramSolver* program = as_program(solver)) {
        return program->files_hash(run);
    }
    static const SolverRegistry ours = SolverRegistry::built_in();
    if (std::ranges::any_of(ours.all(), [&](const auto& one) {
            const Solver& known = *one;
            return typeid(known) == typeid(solver);
        })) {
        return "";
    }
    static const std::string own = sha256_of_file("/proc/self/exe");
    return own;
}

bool is_fresh(const Record& record, const Solver& solver) {
    if (const ProgramSolver* program = as_program(solver)) {
        return program->has_files_of(record);
    }
    return record.provenance.executable == executable_hash(solver) &&
           record.provenance.build == build_info.build;
}

}  // namespace routebench
