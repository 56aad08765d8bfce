#include "problems/model/path_lengths.hpp"

#include <functional>
#include <queue>
#include <unordered_map>

namespace routebench {
namespace {

struct Reached {
    Cost length = infinity;
    EdgeId by = no_index;
};

/// Dijkstra's algorithm, stopped at the target. Only the target's length, or all if there is none, is final.
std::unordered_map<Vertex, Reached> search(const RoadNetwork& network, Vertex origin, Heading heading,
                                           Vertex target) {
    std::unordered_map<Vertex, Reached> known{{origin, {0}}};
    std::priority_queue<std::pair<Cost, Vertex>, std::vector<std::pair<Cost, Vertex>>, std::greater<>> open;
    for (open.emplace(0, origin); !open.empty() && open.top().second != target;) {
        const auto [reached_at, vertex] = open.top();
        open.pop();
        if (reached_at > known[vertex].length) {
            continue;
        }
        for (const Link& link : network.links(vertex)) {
            const Edge& edge = network.edge(link.edge);
            if (!edge.may_leave(heading == Heading::away ? vertex : link.to)) {
                continue;
            }
            Reached& best = known[link.to];
            if (reached_at + edge.cost < best.length) {
                best = {reached_at + edge.cost, link.edge};
                open.emplace(best.length, link.to);
            }
        }
    }
    return known;
}

}  // namespace

Cost path_length(const RoadNetwork& network, Vertex source, Vertex target) {
    return source == target ? 0 : search(network, source, Heading::away, target)[target].length;
}

std::vector<EdgeId> shortest_path(const RoadNetwork& network, Vertex source, Vertex target) {
    std::unordered_map<Vertex, Reached> known = search(network, source, Heading::away, target);
    std::vector<EdgeId> edges;
    for (Vertex vertex = target; known[vertex].by != no_index;
         vertex = network.edge(edges.back()).opposite(vertex)) {
        edges.push_back(known[vertex].by);
    }
    return {edges.rbegin(), edges.rend()};
}

std::vector<Cost> path_lengths(const RoadNetwork& network, Vertex origin, Heading heading) {
    std::vector<Cost> lengths(network.vertex_count(), infinity);
    for (const auto& [vertex, reached] : search(network, origin, heading, no_index)) {
        lengths[vertex] = reached.length;
    }
    return lengths;
}

}  // namespace routebench
