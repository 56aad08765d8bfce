#include "solvers/core/graph/shortest_paths.hpp"

#include <algorithm>

namespace routebench {

Dijkstra::Dijkstra(const RoadNetwork& network)
    : shortcuts_(network.edges().size() + 1), heap_(network.vertex_count()) {
    for (Vertex vertex = 0; vertex < network.vertex_count(); ++vertex) {
        first_arc_.push_back(arcs_.size());
        for (const Link& link : network.links(vertex)) {
            if (network.edge(link.edge).may_leave(vertex)) {
                arcs_.push_back({network.edge(link.edge).cost, static_cast<std::uint32_t>(link.to),
                                 static_cast<LastEdge>(link.edge)});
            }
        }
    }
    first_arc_.push_back(arcs_.size());
    for (const Edge& edge : network.edges()) {
        streets_.push_back({edge.cost, static_cast<std::uint32_t>(edge.from),
                            static_cast<std::uint32_t>(edge.to), edge.one_way});
    }
}

void Dijkstra::set_costs(std::span<const Cost> costs) {
    for (Arc& arc : arcs_) {
        arc.cost = costs[arc.edge];
    }
    for (EdgeId edge = 0; edge < streets_.size(); ++edge) {
        streets_[edge].cost = costs[edge];
    }
}

void Dijkstra::settle(std::span<Cost> distance, std::span<LastEdge> last_edge) {
    std::ranges::fill(last_edge, no_last_edge);
    const auto relax = [&](Vertex head, Cost through, LastEdge edge) {
        if (through < distance[head]) {
            distance[head] = through;
            last_edge[head] = edge;
            heap_.offer(head, through);
        }
    };
    // When nearly every vertex is a source, most are final already. One branch-free pass finds the edges that
    // shorten anything, and only the vertices they improve enter the heap.
    std::size_t shortcut_count = 0;
    for (LastEdge edge = 0; edge < streets_.size(); ++edge) {
        const Street& street = streets_[edge];
        const Cost at_from = distance[street.from];
        const Cost at_to = distance[street.to];
        shortcuts_[shortcut_count] = edge;
        shortcut_count += std::min(at_from, at_to) + street.cost < std::max(at_from, at_to) ? 1U : 0U;
    }
    for (const LastEdge edge : std::span(shortcuts_).first(shortcut_count)) {
        const Street& street = streets_[edge];
        const bool forwards = distance[street.from] < distance[street.to];
        if (forwards || !street.one_way) {
            relax(forwards ? street.to : street.from,
                  distance[forwards ? street.from : street.to] + street.cost, edge);
        }
    }
    while (!heap_.empty()) {
        const Vertex vertex = heap_.pop();
        const Cost reached_at = distance[vertex];
        for (std::size_t arc = first_arc_[vertex]; arc < first_arc_[vertex + 1]; ++arc) {
            relax(arcs_[arc].head, reached_at + arcs_[arc].cost, arcs_[arc].edge);
        }
    }
}

ShortestPathTree::ShortestPathTree(Dijkstra& dijkstra, std::size_t vertex_count, Vertex source)
    : distance(vertex_count, infinity), last_edge(vertex_count) {
    distance[source] = 0;
    dijkstra.settle(distance, last_edge);
}

ShortestPathTree ShortestPathTree::from(const RoadNetwork& network, Vertex source) {
    Dijkstra dijkstra(network);
    return {dijkstra, network.vertex_count(), source};
}

Vertex trace_path(const RoadNetwork& network, std::span<const LastEdge> last_edge, Vertex vertex,
                  std::vector<EdgeId>& edges) {
    while (last_edge[vertex] != no_last_edge) {
        edges.push_back(last_edge[vertex]);
        vertex = network.edge(last_edge[vertex]).opposite(vertex);
    }
    return vertex;
}

}  // namespace routebench
