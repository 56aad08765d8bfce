#include <cmath>

#include "benchmarks/scenario.hpp"
#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"
#include "solvers/pricing/labelling/labelling_pricer.hpp"
#include "solvers/pricing/walks/complete_pricer.hpp"
#include "solvers/pricing/walks/cycle_free_pricer.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"

// One pricing call, with the retracing of its columns.
namespace routebench::bench {
namespace {

void time_pricing(benchmark::State& state, const Instance& instance, Pricer&& pricer) {
    const Duals duals = typical_duals(instance);
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(pricer.price(duals));
    }
}

/// Google Benchmark fits the times to N = Q (|E| + |V| log2 |V|), the bound of Theorem 1.
void ne_s(benchmark::State& state) {
    const Instance instance = network_for(state);
    time_pricing(state, instance, SparsePricer(instance, Deadheading::free, {}, quiet_context()));
    const auto vertices = static_cast<double>(instance.network().vertex_count());
    const double work =
        static_cast<double>(instance.capacity()) *
        (static_cast<double>(instance.network().edges().size()) + vertices * std::log2(vertices));
    state.SetComplexityN(std::lround(work));
    state.counters["per_unit_of_theorem_1"] = {
        work, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

void ne_heuristic(benchmark::State& state, Deadheading deadheading) {
    const Instance instance = network_for(state);
    time_pricing(state, instance, SparsePricer(instance, deadheading, {}, quiet_context()));
}

void ne_c(benchmark::State& state) {
    const Instance instance = network_for(state);
    time_pricing(state, instance,
                 CompletePricer(RoadServices(instance, quiet_context()), {}, quiet_context()));
}

void k_cycles(benchmark::State& state, std::size_t k) {
    const Instance instance = network_for(state);
    time_pricing(state, instance, CycleFreePricer(instance, k, quiet_context()));
}

void labelling(benchmark::State& state, std::size_t beam) {
    const Instance instance = network_for(state);
    RoadServices roads(instance, quiet_context());
    const Neighbourhoods neighbourhoods(roads.services(), 8);
    time_pricing(state, instance, LabellingPricer(roads, neighbourhoods, beam, quiet_context()));
}

void mip(benchmark::State& state, Formulation formulation) {
    const Instance instance = network_for(state);
    time_pricing(state, instance, MipPricer(instance, {.formulation = formulation}, quiet_context()));
}

/// Up to egl's size, and then by capacity at that size.
void up_to_egl(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 10}, {usual_capacity}})
        ->ArgsProduct({{10}, {50, 800}})
        ->Unit(benchmark::kMillisecond);
}

void up_to_ten_times_egl(benchmark::internal::Benchmark* runs) {
    runs->Apply(up_to_egl)->ArgsProduct({{30, 100}, {usual_capacity}});
}

void smallest(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1}, {50, usual_capacity}})->Args({2, usual_capacity})->Unit(benchmark::kMillisecond);
}

BENCHMARK(ne_s)->Apply(up_to_ten_times_egl)->Args({10, 2000})->Args({100, 2000})->Complexity(benchmark::oN);
BENCHMARK_CAPTURE(ne_heuristic, first, Deadheading::none)->Apply(up_to_ten_times_egl);
BENCHMARK_CAPTURE(ne_heuristic, second, Deadheading::charged)->Apply(up_to_ten_times_egl);
BENCHMARK(ne_c)->Apply(up_to_ten_times_egl);
BENCHMARK_CAPTURE(k_cycles, one, 1)->Apply(up_to_egl);
BENCHMARK_CAPTURE(k_cycles, two, 2)->Apply(up_to_egl);
BENCHMARK_CAPTURE(labelling, beam, 1)->Apply(up_to_egl);
BENCHMARK_CAPTURE(labelling, exact, 0)->Apply(up_to_egl);
BENCHMARK_CAPTURE(mip, directed, Formulation::directed)->Apply(smallest);
BENCHMARK_CAPTURE(mip, undirected, Formulation::undirected)->Apply(smallest);
BENCHMARK_CAPTURE(mip, mixed, Formulation::mixed)->Apply(smallest);

}  // namespace
}  // namespace routebench::bench
