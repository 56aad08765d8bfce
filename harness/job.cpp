#include "harness/job.hpp"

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

}  // namespace routebench
