#include "benchmarks/scenario.hpp"
#include "problems/model/instance_options.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/load_graph_pricer.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/segment_costs.hpp"

// The failure tables and the pricing of sd-bp.
namespace routebench::bench {
namespace {

struct StochasticNetwork {
    Instance instance;
    Services services = services_of(instance, quiet_context());

    explicit StochasticNetwork(const benchmark::State& state)
        : instance(derive_instance(network_for(state), {{"problem", "carp-sd"}})) {}
};

void exact_failure_table(benchmark::State& state) {
    const StochasticNetwork network(state);
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(exact_failure_costs(network.instance, network.services, quiet_context()));
    }
}

/// With the search for the number of segments.
void segmented_failure_table(benchmark::State& state) {
    const StochasticNetwork network(state);
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(
            stochastic::segment_within(network.instance, network.services, 0.01, quiet_context()));
    }
}

void load_graph_pricing(benchmark::State& state) {
    const StochasticNetwork network(state);
    const Duals duals = typical_duals(network.instance);
    const stochastic::LoadRanges ranges(network.services.orientations.size());
    stochastic::LoadGraphPricer pricer(network.services, ranges, quiet_context());
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(pricer.price(duals));
    }
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 7}, {usual_capacity}})->Args({3, 800})->Unit(benchmark::kMillisecond);
}

BENCHMARK(exact_failure_table)->Apply(sizes);
BENCHMARK(segmented_failure_table)->Apply(sizes);
BENCHMARK(load_graph_pricing)->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
