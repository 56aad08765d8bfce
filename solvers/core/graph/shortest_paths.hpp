#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problems/model/road_network.hpp"
#include "solvers/core/graph/vertex_heap.hpp"

namespace routebench {

/// The last edge of a shortest path. Tables hold one for each vertex and load, so it is narrow.
using LastEdge = std::uint32_t;
inline constexpr LastEdge no_last_edge = UINT32_MAX;

/// Dijkstra's algorithm from many sources, made to be called again and again. O(|E| log |V|) a call.
class Dijkstra {
public:
    explicit Dijkstra(const RoadNetwork& network);

    /// One cost for each edge, none negative. They start as the network's own.
    void set_costs(std::span<const Cost> costs);

    /// `distance` comes in with the cost of starting at each vertex, which may be negative or infinite, and
    /// goes out with the least cost of reaching it. `last_edge` is no_last_edge where starting there is best.
    void settle(std::span<Cost> distance, std::span<LastEdge> last_edge);

private:
    struct Arc {
        Cost cost = 0;
        std::uint32_t head = 0;
        LastEdge edge = 0;
    };
    struct Street {
        Cost cost = 0;
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        bool one_way = false;
    };

    std::vector<std::size_t> first_arc_;
    std::vector<Arc> arcs_;
    std::vector<Street> streets_;
    std::vector<LastEdge> shortcuts_;
    VertexHeap heap_;
};

/// Shortest paths from one vertex.
struct ShortestPathTree {
    std::vector<Cost> distance;
    std::vector<LastEdge> last_edge;

    ShortestPathTree(Dijkstra& dijkstra, std::size_t vertex_count, Vertex source);
    /// With the network's own costs.
    static ShortestPathTree from(const RoadNetwork& network, Vertex source);
};

/// Appends the edges of the shortest path to `vertex`, last first, and returns the source where it starts.
Vertex trace_path(const RoadNetwork& network, std::span<const LastEdge> last_edge, Vertex vertex,
                  std::vector<EdgeId>& edges);

}  // namespace routebench
