#include "benchmarks/scenario.hpp"
#include "solvers/core/column_generation/master.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"

namespace routebench::bench {
namespace {

/// Adding a round's columns and solving again, as the mean of a master's first rounds. Pricing is not timed.
void master_resolve(benchmark::State& state) {
    constexpr std::size_t rounds = 30;
    const Instance instance = network_for(state);
    SparsePricer pricer(instance, Deadheading::free, {}, quiet_context());
    std::vector<std::vector<Column>> batches;
    Master recorded(instance);
    while (batches.size() < rounds) {
        recorded.add_columns(batches.empty() ? std::vector<Column>() : batches.back());
        recorded.solve({});
        batches.push_back(pricer.price(recorded.duals()).columns);
    }
    while (state.KeepRunningBatch(rounds)) {
        Master master(instance);
        for (const std::vector<Column>& batch : batches) {
            master.add_columns(batch);
            master.solve({});
        }
    }
}

BENCHMARK(master_resolve)
    ->ArgsProduct({{1, 3, 10, 30}, {usual_capacity}})
    ->ArgsProduct({{10}, {50, 800}})
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace routebench::bench
