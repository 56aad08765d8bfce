#include "benchmarks/scenario.hpp"
#include "solvers/cuts/deadheading/capacity_heuristics.hpp"
#include "solvers/cuts/deadheading/capacity_mip.hpp"
#include "solvers/cuts/deadheading/odd_cuts.hpp"
#include "solvers/cuts/deadheading/one_index_program.hpp"

// Each routine at the point where the heuristics find nothing more, which is where the time goes.
namespace routebench::bench {
namespace {

template <typename Routine>
void separation(benchmark::State& state, const Routine& routine) {
    const Instance instance = network_for(state);
    DeadheadSeparator separator(instance, Separation::heuristic, quiet_context());
    const std::vector<double> deadheads =
        solve_one_index_program(instance, separator, quiet_context()).deadheads;
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(routine(instance, deadheads));
    }
}

std::vector<VertexSet> one_tabu_search(const Instance& instance, Deadheads deadheads) {
    Random random(1);
    VertexSet start(instance.network().vertex_count());
    start.back() = true;
    return tabu_search_sets(instance, deadheads, {start}, random, {});
}

std::vector<VertexSet> capacity_mip(const Instance& instance, Deadheads deadheads) {
    return separate_capacity_cuts(instance, deadheads, {});
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 6}, {usual_capacity}})
        ->ArgsProduct({{3}, {50, 800}})
        ->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(separation, odd_cuts, separate_odd_cuts)->Apply(sizes);
BENCHMARK_CAPTURE(separation, components, component_sets)->Apply(sizes);
BENCHMARK_CAPTURE(separation, fractional_capacity, fractional_capacity_sets)->Apply(sizes);
BENCHMARK_CAPTURE(separation, tabu_search, one_tabu_search)->Apply(sizes);
BENCHMARK_CAPTURE(separation, capacity_mip, capacity_mip)->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
