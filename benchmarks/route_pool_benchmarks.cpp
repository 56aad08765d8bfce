#include "benchmarks/scenario.hpp"
#include "problems/generators/window_generator.hpp"
#include "solvers/methods/johnson-wohlk-2009/route_generation.hpp"

// The pool of all routes with time windows. Its size grows steeply with the network's.
namespace routebench::bench {
namespace {

RoutePool all_routes(const Services& services) {
    return windowed::generate_routes(services, windowed::feasible_followers(services), quiet_context());
}

Instance windows_for(const benchmark::State& state, double horizon) {
    constexpr double width = 5;
    return with_random_windows(network_for(state), {.horizon = horizon, .width = width});
}

void route_generation(benchmark::State& state, double horizon) {
    const Services services = services_of(windows_for(state, horizon), quiet_context());
    for ([[maybe_unused]] auto iteration : state) {
        state.counters["routes"] = static_cast<double>(all_routes(services).size());
    }
}

void reduced_cost_pass(benchmark::State& state, double horizon) {
    const Instance instance = windows_for(state, horizon);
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

/// About as many routes as the largest pool of Johnson and Wøhlk (2009).
void largest(benchmark::internal::Benchmark* runs) {
    runs->Args({7, usual_capacity})->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(route_generation, short_day, 230)->Apply(sizes);
BENCHMARK_CAPTURE(route_generation, long_day, 320)->Apply(largest);
BENCHMARK_CAPTURE(reduced_cost_pass, short_day, 230)->Apply(sizes);
BENCHMARK_CAPTURE(reduced_cost_pass, long_day, 320)->Apply(largest);

}  // namespace
}  // namespace routebench::bench
