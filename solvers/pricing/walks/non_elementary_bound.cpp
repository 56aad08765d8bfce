#include "solvers/pricing/walks/non_elementary_bound.hpp"

#include <array>

#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/core/column_generation/covering_master.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"

namespace routebench {

void report_non_elementary_bound(const Instance& instance, const Context& context,
                                 const PricingWatcher& watcher) {
    SilentProgress silence;
    const Context quiet = context.reporting_to(silence);
    SparsePricer sparse(instance, Deadheading::free, {}, quiet);
    WatchedPricer pricer(sparse, watcher);
    CoveringMaster master(instance);
    ColumnGeneration generation(master, quiet);
    try {
        generation.run(std::array<Pricer*, 1>{&pricer}, {});
    } catch (const DeadlineReached&) {
        // The caller meets the deadline at its next step, and the Lagrangian bound holds all the same.
    }
    context.progress.lower_bound(generation.bound());
}

}  // namespace routebench
