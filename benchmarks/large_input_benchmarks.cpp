#include <benchmark/benchmark.h>

#include "problems/checking/checker.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/formats/instance_writer.hpp"
#include "problems/formats/solution_format.hpp"

// How reading and checking grow. The argument is the size in multiples of the largest public file, kw's
// K1_g-2, which has 12,675 edges.
namespace routebench::bench {
namespace {

constexpr std::size_t edges_of_largest_file = 12'675;
constexpr std::size_t grid_width = 100;
constexpr Load stops_on_a_route = 50;

/// A grid whose rows of streets are required.
Instance grid(const benchmark::State& state) {
    InstanceData data{.name = "grid",
                      .vertex_count = static_cast<std::size_t>(state.range(0)) * edges_of_largest_file / 2,
                      .capacity = stops_on_a_route};
    for (Vertex vertex = 1; vertex < data.vertex_count; ++vertex) {
        const auto cost = static_cast<Cost>(100 + vertex % 37);
        if (vertex % grid_width > 0) {
            data.edges.push_back({vertex - 1, vertex, cost, 1, true});
        }
        if (vertex >= grid_width) {
            data.edges.push_back({vertex - grid_width, vertex, cost});
        }
    }
    return Instance(std::move(data));
}

void read_large(benchmark::State& state, Format format) {
    const std::string text = write_instance(grid(state), format);
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(read_instance(TextFile("grid", text)));
    }
    state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

void check_large(benchmark::State& state) {
    const Instance instance = grid(state);
    Solution solution;
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        solution.routes.resize(1 + service / stops_on_a_route);
        solution.routes.back().visits.push_back({service, service % 3 == 0});
    }
    // Each route keeps to one row, as a sensible one keeps to a district.
    for (std::size_t route = 0; route < solution.routes.size(); ++route) {
        std::vector<Visit>& visits = solution.routes[route].visits;
        const auto row_of = [](const Visit& visit) { return visit.service / (grid_width - 1); };
        const auto next_row = std::ranges::find(visits, row_of(visits.front()) + 1, row_of);
        if (next_row != visits.end()) {
            Route rest{{next_row, visits.end()}};
            visits.erase(next_row, visits.end());
            solution.routes.push_back(std::move(rest));
        }
    }
    const std::string text = write_solution(to_written(instance, solution), 0);
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(
            check_solution(instance, read_solution(TextFile("grid.sol", text), instance).solution));
    }
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->Arg(1)->Arg(10)->Arg(100)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(read_large, valencia, Format::valencia)->Apply(sizes);
BENCHMARK_CAPTURE(read_large, json, Format::json)->Apply(sizes);
BENCHMARK(check_large)->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
