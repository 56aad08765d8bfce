#pragma once

#include <vector>

#include "problems/model/road_network.hpp"
#include "solvers/core/graph/vertex_heap.hpp"

namespace routebench {

/// Dijkstra's algorithm for many small searches: a run costs only what it explores.
class RoadSearch {
public:
    enum class Along { streets, reversed_streets, streets_both_ways };
    enum class Next { expand, prune };

    /// `network` must outlive this object.
    explicit RoadSearch(const RoadNetwork& network)
        : network_(network), distance_(network.vertex_count(), infinity), heap_(network.vertex_count()) {}

    /// Calls settle(vertex, distance), nearest first, and goes on from the vertices for which it says so.
    template <typename Settler>
    void run(Vertex source, Along along, const Settler& settle) {
        reach(source, 0);
        while (!heap_.empty()) {
            const Vertex vertex = heap_.pop();
            if (settle(vertex, distance_[vertex]) == Next::prune) {
                continue;
            }
            for (const Link& link : network_.links(vertex)) {
                const Edge& edge = network_.edge(link.edge);
                if (along == Along::streets_both_ways ||
                    edge.may_leave(along == Along::streets ? vertex : link.to)) {
                    reach(link.to, distance_[vertex] + edge.cost);
                }
            }
        }
        for (const Vertex vertex : reached_) {
            distance_[vertex] = infinity;
        }
        reached_.clear();
    }

private:
    void reach(Vertex vertex, Cost distance) {
        if (distance < distance_[vertex]) {
            distance_[vertex] = distance;
            reached_.push_back(vertex);
            heap_.offer(vertex, distance);
        }
    }

    const RoadNetwork& network_;
    std::vector<Cost> distance_;
    std::vector<Vertex> reached_;
    VertexHeap heap_;
};

}  // namespace routebench
