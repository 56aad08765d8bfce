#include "benchmarks/scenario.hpp"
#include "problems/window_generator.hpp"
#include "solvers/set_partitioning/route_generation.hpp"

// The pool of all routes with time windows. Its size grows steeply with the network's.
namespace routebench::bench {
namespace {

RoutePool all_routes(const Services& services) {
    return windowed::generate_routes(services, windowed::feasible_followers(services), quiet_context());
}

Instance windows_for(const benchmark::State& state) {
    constexpr double horizon = 230;
    constexpr double width = 5;
    return with_random_windows(network_for(state), {.horizon = horizon, .width = width});
}

void route_generation(benchmark::State& state) {
    const Services services = services_of(windows_for(state), quiet_context());
    for ([[maybe_unused]] auto iteration : state) {
        state.counters["routes"] = static_cast<double>(all_routes(services).size());
    }
}

void reduced_cost_pass(benchmark::State& state) {
    const Instance instance = windows_for(state);
    const RoutePool pool = all_routes(services_of(instance, quiet_context()));
    const Duals duals = typical_duals(instance);
    std::vector<Cost> reduced_costs;
    pool.price(duals.services, std::array{0.0}, reduced_costs);
    for ([[maybe_unused]] auto iteration : state) {
        pool.price(duals.services, std::array{0.0}, reduced_costs);
        benchmark::ClobberMemory();
    }
    state.counters["routes"] = static_cast<double>(pool.size());
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 7}, {usual_capacity}})->Unit(benchmark::kMillisecond);
}

BENCHMARK(route_generation)->Apply(sizes);
BENCHMARK(reduced_cost_pass)->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
