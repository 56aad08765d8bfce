#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include <benchmark/benchmark.h>
#include <malloc.h>

#include "benchmarks/scenario.hpp"
#include "solvers/local_search/search.hpp"
#include "support/random.hpp"

// How the heuristic grows, without a matrix. The argument is the number of services, and a route has
// about 20. The counters are the time of one iteration, the time to the first solution, and the memory that
// it holds.

namespace routebench::bench {
namespace {

constexpr Load mean_demand = 5;
constexpr Load vehicle_capacity = 20 * mean_demand;
constexpr std::size_t iterations_for_a_service = 20;

/// At the same density for every size.
Instance scattered_customers(std::size_t count) {
    Random random(1);
    const auto side = static_cast<std::int64_t>(30 * std::sqrt(static_cast<double>(count)));
    InstanceData data{.vertex_count = count + 1,
                      .capacity = vehicle_capacity,
                      .problem = Problem::cvrp,
                      .distances = {.metric = Metric::euclidean, .rounded = true, .node_count = count + 1}};
    for (Vertex vertex = 0; vertex <= count; ++vertex) {
        data.demands.push_back(vertex == 0 ? 0 : random.between(1, 2 * mean_demand - 1));
        data.distances.points.push_back(
            {static_cast<double>(random.between(0, side)), static_cast<double>(random.between(0, side))});
    }
    return Instance(std::move(data));
}

/// A square grid, whose first `count` streets are required. A grid has longer hub labels than real roads.
Instance grid_of_streets(std::size_t count) {
    Random random(1);
    const auto side = static_cast<std::size_t>(std::sqrt(static_cast<double>(count) / 2)) + 2;
    InstanceData data{.vertex_count = side * side, .capacity = vehicle_capacity};
    const auto add = [&](Vertex from, Vertex to) {
        const bool required = data.edges.size() < count;
        data.edges.push_back({from, to, static_cast<Cost>(random.between(50, 250)),
                              required ? random.between(1, 2 * mean_demand - 1) : 0, required});
    };
    for (Vertex vertex = 0; vertex < data.vertex_count; ++vertex) {
        if (vertex % side > 0) {
            add(vertex - 1, vertex);
        }
        if (vertex >= side) {
            add(vertex - side, vertex);
        }
    }
    return Instance(std::move(data));
}

double allocated_megabytes() {
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / (1U << 20U);
}

void heuristic_iterations(benchmark::State& state, Instance (*make)(std::size_t)) {
    const Instance instance = make(static_cast<std::size_t>(state.range(0)));
    const double megabytes_before = allocated_megabytes();
    const Stopwatch watch;
    std::vector<Vertex> vertex_at;
    const Services services = services_without_travel(instance, vertex_at);
    const Travel travel(services, instance, std::move(vertex_at), Deadline());
    Solution best;
    const std::unique_ptr<LocalSearch> search = make_local_search(
        services, travel, quiet_context(), [&](const Solution& solution, Cost /*cost*/) { best = solution; },
        nullptr);
    search->anneal({}, {}, infinity);
    state.counters["first_solution_s"] = watch.seconds();
    for ([[maybe_unused]] auto iteration : state) {
        search->anneal(Solution(best), {iterations_for_a_service * services.service_count}, -infinity);
    }
    state.counters["iteration"] = {
        static_cast<double>(search->counts().iterations),
        benchmark::Counter::Flags(benchmark::Counter::kIsRate | benchmark::Counter::kInvert)};
    state.counters["MB"] = allocated_megabytes() - megabytes_before;
}

void service_counts(benchmark::internal::Benchmark* runs) {
    runs->Arg(1'000)->Arg(10'000)->Arg(30'000)->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(heuristic_iterations, points, scattered_customers)->Apply(service_counts);
BENCHMARK_CAPTURE(heuristic_iterations, roads, grid_of_streets)->Apply(service_counts);

}  // namespace
}  // namespace routebench::bench
