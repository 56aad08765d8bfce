#include "benchmarks/scenario.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/formats/valencia/valencia_format.hpp"

namespace routebench::bench {
namespace {

std::string write_edge_list(const Instance& instance) {
    using std::to_string;
    std::string text = to_string(instance.network().vertex_count()) + '\n' +
                       to_string(instance.network().edges().size()) + '\n';
    for (const Edge& edge : instance.network().edges()) {
        text += to_string(edge.from) + ' ' + to_string(edge.to) + ' ' + to_string(edge.cost) + ' ' +
                to_string(edge.demand) + '\n';
    }
    return text + "1\n" + to_string(instance.capacity()) + "\n0\n0\n";
}

/// From the bytes to a validated instance.
void reader(benchmark::State& state, std::string (*write)(const Instance&)) {
    const std::string bytes = write(network_for(state));
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(read_instance(TextFile("generated", bytes)));
    }
    state.SetBytesProcessed(state.iterations() * std::ssize(bytes));
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 10, 100, 1000}, {usual_capacity}})->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(reader, valencia, write_valencia)->Apply(sizes);
BENCHMARK_CAPTURE(reader, edge_list, write_edge_list)->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
