#include <algorithm>

#include "problems/generators/carp_generator.hpp"
#include "solvers/core/graph/min_plus.hpp"
#include "solvers/core/graph/minimum_cut.hpp"
#include "solvers/core/graph/shortest_paths.hpp"
#include "support/random.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/exhaustive.hpp"
#include "tests/helpers/instances.hpp"

namespace routebench::test {
namespace {

double weight_of(const RoadNetwork& network, const VertexSet& side) {
    double weight = 0;
    for (const Edge& edge : network.edges()) {
        weight += side[edge.from] != side[edge.to] ? edge.cost : 0;
    }
    return weight;
}

double lightest_cut(const RoadNetwork& network, Vertex source, Vertex sink) {
    double least = infinity;
    for (const VertexSet& side : all_vertex_sets(network.vertex_count(), sink)) {
        least = side[source] ? std::min(least, weight_of(network, side)) : least;
    }
    return least;
}

}  // namespace

TEST_CASE("Dijkstra from many sources agrees with Bellman and Ford") {
    const std::uint64_t seed = GENERATE(range(0U, 60U));
    const Instance instance =
        seed % 2 == 0 ? random_instance(seed) : generate_carp({.vertices = 90, .edges = 150, .seed = seed});
    const RoadNetwork& network = instance.network();
    Random random(seed);
    std::vector<Cost> start(network.vertex_count());
    std::ranges::generate(start,
                          [&] { return random.below(3) == 0 ? infinity : 200 * random.fraction() - 100; });

    std::vector<Cost> expected = start;
    for (std::size_t round = 0; round < start.size(); ++round) {
        for (const Edge& edge : network.edges()) {
            expected[edge.to] = std::min(expected[edge.to], expected[edge.from] + edge.cost);
            expected[edge.from] = std::min(expected[edge.from], expected[edge.to] + edge.cost);
        }
    }
    std::vector<Cost> distance = start;
    std::vector<LastEdge> last_edge(start.size());
    Dijkstra(network).settle(distance, last_edge);
    CHECK(distance == expected);
    for (Vertex vertex = 0; vertex < start.size(); ++vertex) {
        std::vector<EdgeId> path;
        Cost length = start[trace_path(network, last_edge, vertex, path)];
        std::for_each(path.rbegin(), path.rend(), [&](EdgeId edge) { length += network.edge(edge).cost; });
        CHECK(length == distance[vertex]);
    }
}

TEST_CASE("minimum cuts and the cut tree agree with the lightest of all cuts") {
    const Instance instance = random_instance(GENERATE(range(0U, 200U)));
    const RoadNetwork& network = instance.network();
    CutGraph graph(network.vertex_count());
    for (const Edge& edge : network.edges()) {
        graph.add_edge(edge.from, edge.to, edge.cost);
    }
    const std::vector<Cut> tree = cut_tree(graph);
    for (Vertex source = 0; source < network.vertex_count(); ++source) {
        for (Vertex sink = 0; sink < source; ++sink) {
            const double expected = lightest_cut(network, source, sink);
            const Cut cut = graph.minimum_cut(source, sink);
            CHECK_THAT(cut.weight, near(expected));
            CHECK_THAT(weight_of(network, cut.side), near(expected));
            double in_tree = infinity;
            for (const Cut& branch : tree) {
                CHECK_THAT(branch.weight, near(weight_of(network, branch.side)));
                in_tree =
                    branch.side[source] != branch.side[sink] ? std::min(in_tree, branch.weight) : in_tree;
            }
            CHECK_THAT(in_tree, near(expected));
        }
    }
}

TEST_CASE("every instruction set gives exactly the scalar result") {
    std::size_t sets = 0;
    min_plus::for_each_instruction_set([&](std::string_view name) {
        CAPTURE(name);
        ++sets;
        Random random(1);
        const auto draw = [&] { return random.below(5) == 0 ? infinity : 2000 * random.fraction() - 1000; };
        for (std::size_t size = 0; size < 70; ++size) {
            std::vector<Cost> left(size);
            std::vector<Cost> right(size + 1);
            std::ranges::generate(left, draw);
            std::ranges::generate(right, draw);
            // Off by one entry, so that no alignment can be relied on.
            const std::span<const Cost> shifted = std::span(right).subspan(1);
            Cost least = infinity;
            std::vector<Cost> relaxed = left;
            std::vector<std::size_t> below;
            for (std::size_t at = 0; at < size; ++at) {
                least = std::min(least, left[at] + shifted[at]);
                if (left[at] + shifted[at] < 100) {
                    below.push_back(at);
                }
                relaxed[at] = std::min(left[at], shifted[at] + 0.1);
            }
            CHECK(min_plus::least_sum(left, shifted) == least);
            std::vector<std::uint32_t> buffer(size);
            CHECK(std::ranges::equal(min_plus::list_below(left, shifted, 100, buffer), below));
            min_plus::relax(left, shifted, 0.1);
            CHECK(left == relaxed);
        }
    });
    CHECK(sets > 0);
}

}  // namespace routebench::test
