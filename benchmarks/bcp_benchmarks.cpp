#include "benchmarks/scenario.hpp"
#include "solvers/methods/bcp/route_space.hpp"

// The bucket labelling of bcp, on ng-routes with eight neighbours.
namespace routebench::bench {
namespace {

constexpr std::size_t neighbours = 8;
constexpr std::size_t columns = 90;

void bucket_labelling(benchmark::State& state, std::size_t beam) {
    const Instance instance = network_for(state);
    const Services services = services_of(instance, quiet_context());
    const Duals duals = typical_duals(instance);
    bucket::Work work;
    bcp::RouteSpace space(services, neighbours, true, work, quiet_context());
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(space.price(duals, beam, columns));
    }
    state.counters["labels"] = static_cast<double>(space.label_count());
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 7}, {usual_capacity}})->Args({3, 800})->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(bucket_labelling, quick, 1)->Apply(sizes);
BENCHMARK_CAPTURE(bucket_labelling, exact, 0)->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
