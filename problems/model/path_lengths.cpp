#include "problems/model/path_lengths.hpp"

#include <set>
#include <unordered_map>

namespace routebench {
namespace {

/// Dijkstra's algorithm, stopped at the target. Only the target's length, or all if there is none, is final.
std::unordered_map<Vertex, Cost> search(const RoadNetwork& network, Vertex origin, Heading heading,
                                        Vertex target) {
    std::unordered_map<Vertex, Cost> known{{origin, 0}};
    std::set<std::pair<Cost, Vertex>> open{{0, origin}};
    while (!open.empty()) {
        const auto [reached_at, vertex] = open.extract(open.begin()).value();
        if (vertex == target) {
            break;
        }
        for (const Link& link : network.links(vertex)) {
            const Edge& edge = network.edge(link.edge);
            if (!edge.may_leave(heading == Heading::away ? vertex : link.to)) {
                continue;
            }
            Cost& best = known.try_emplace(link.to, infinity).first->second;
            if (reached_at + edge.cost < best) {
                open.erase({best, link.to});
                best = reached_at + edge.cost;
                open.emplace(best, link.to);
            }
        }
    }
    return known;
}

}  // namespace

Cost path_length(const RoadNetwork& network, Vertex source, Vertex target) {
    return search(network, source, Heading::away, target).try_emplace(target, infinity).first->second;
}

std::vector<Cost> path_lengths(const RoadNetwork& network, Vertex origin, Heading heading) {
    std::vector<Cost> lengths(network.vertex_count(), infinity);
    for (const auto& [vertex, length] : search(network, origin, heading, no_index)) {
        lengths[vertex] = length;
    }
    return lengths;
}

}  // namespace routebench
