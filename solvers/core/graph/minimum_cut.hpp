#pragma once

#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench {

/// For each vertex, whether it is in the set.
using VertexSet = std::vector<bool>;

struct Cut {
    double weight = 0;
    /// The side that holds the source.
    VertexSet side{};
};

/// An undirected graph with weights, for repeated minimum cuts by Dinic's algorithm. O(|V|^2 |E|) a cut.
class CutGraph {
public:
    explicit CutGraph(std::size_t vertex_count) : arcs_at_(vertex_count) {}

    [[nodiscard]] std::size_t vertex_count() const { return arcs_at_.size(); }
    /// Loops and edges without weight are dropped.
    void add_edge(Vertex from, Vertex to, double weight);
    /// The lightest cut between two different vertices, with the smallest source side.
    Cut minimum_cut(Vertex source, Vertex sink);

private:
    struct Arc {
        Vertex head = 0;
        double capacity = 0;
        double residual = 0;
    };

    bool find_levels(Vertex source, Vertex sink);
    double push_path(Vertex source, Vertex sink);

    /// Arcs 2k and 2k + 1 are the two directions of an edge.
    std::vector<Arc> arcs_;
    std::vector<std::vector<std::size_t>> arcs_at_;
    std::vector<std::size_t> level_;
    std::vector<std::size_t> next_arc_;
    std::vector<std::size_t> scratch_;
};

/// The |V| - 1 cuts of a Gomory-Hu tree, by Gusfield's algorithm. They include a minimum cut for every pair
/// of vertices and a minimum T-odd cut for every even T (Padberg and Rao 1982).
std::vector<Cut> cut_tree(CutGraph& graph);

}  // namespace routebench
