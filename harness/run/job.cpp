#include "harness/run/job.hpp"

#include "harness/programs/program_solver.hpp"
#include "harness/run/build_info.hpp"
#include "solvers/registry.hpp"
#include "support/sha256.hpp"

namespace routebench {

Job::Job(const LoadedInstance& loaded, const Solver& chosen, const Parameters& values, std::uint64_t seed,
         const Limits& limits)
    : identity{loaded.entry.identity, {chosen.info().name, values.values()}, seed, limits},
      instance(loaded.instance),
      solver(&chosen),
      parameters(values) {
    if (instance != nullptr) {
        solver->require_problem(*instance);
    }
}

double Job::expected_effort() const {
    const auto services = static_cast<double>(instance->service_count());
    return solver->info().effort * services * services *
           static_cast<double>(instance->network().vertex_count());
}

std::string executable_hash(const Solver& solver) {
    if (const ProgramSolver* program = as_program(solver)) {
        return program->spec().hash;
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
    return record.provenance.executable == executable_hash(solver) &&
           (as_program(solver) != nullptr || record.provenance.build == build_info.build);
}

}  // namespace routebench
