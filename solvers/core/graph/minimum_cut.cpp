#include "solvers/core/graph/minimum_cut.hpp"

#include <algorithm>

namespace routebench {
namespace {

/// A residual capacity below this is used up.
constexpr double negligible = 1e-11;

}  // namespace

void CutGraph::add_edge(Vertex from, Vertex to, double weight) {
    if (from != to && weight > negligible) {
        arcs_at_[from].push_back(arcs_.size());
        arcs_.push_back({to, weight, weight});
        arcs_at_[to].push_back(arcs_.size());
        arcs_.push_back({from, weight, weight});
    }
}

bool CutGraph::find_levels(Vertex source, Vertex sink) {
    level_.assign(vertex_count(), no_index);
    level_[source] = 0;
    std::vector<Vertex>& queue = scratch_;
    queue.assign(1, source);
    for (std::size_t next = 0; next < queue.size() && level_[sink] == no_index; ++next) {
        const Vertex vertex = queue[next];
        for (const std::size_t arc : arcs_at_[vertex]) {
            const Vertex head = arcs_[arc].head;
            if (arcs_[arc].residual > negligible && level_[head] == no_index) {
                level_[head] = level_[vertex] + 1;
                queue.push_back(head);
            }
        }
    }
    return level_[sink] != no_index;
}

/// Saturates one path of the level graph, and returns its flow: 0 if there is none.
double CutGraph::push_path(Vertex source, Vertex sink) {
    std::vector<std::size_t>& path = scratch_;
    path.clear();
    for (Vertex vertex = source; vertex != sink;) {
        if (next_arc_[vertex] == arcs_at_[vertex].size()) {
            if (path.empty()) {
                return 0;
            }
            vertex = arcs_[path.back() ^ 1U].head;
            path.pop_back();
            ++next_arc_[vertex];
            continue;
        }
        const std::size_t arc = arcs_at_[vertex][next_arc_[vertex]];
        if (arcs_[arc].residual > negligible && level_[arcs_[arc].head] == level_[vertex] + 1) {
            path.push_back(arc);
            vertex = arcs_[arc].head;
        } else {
            ++next_arc_[vertex];
        }
    }
    double flow = infinity;
    for (const std::size_t arc : path) {
        flow = std::min(flow, arcs_[arc].residual);
    }
    for (const std::size_t arc : path) {
        arcs_[arc].residual -= flow;
        arcs_[arc ^ 1U].residual += flow;
    }
    return flow;
}

Cut CutGraph::minimum_cut(Vertex source, Vertex sink) {
    for (Arc& arc : arcs_) {
        arc.residual = arc.capacity;
    }
    Cut cut{.side = VertexSet(vertex_count())};
    while (find_levels(source, sink)) {
        next_arc_.assign(vertex_count(), 0);
        double flow = push_path(source, sink);
        while (flow > 0) {
            cut.weight += flow;
            flow = push_path(source, sink);
        }
    }
    for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) {
        cut.side[vertex] = level_[vertex] != no_index;
    }
    return cut;
}

std::vector<Cut> cut_tree(CutGraph& graph) {
    const std::size_t count = graph.vertex_count();
    std::vector<Vertex> parent(count, 0);
    std::vector<double> weight(count, 0);
    for (Vertex vertex = 1; vertex < count; ++vertex) {
        const Vertex other = parent[vertex];
        const Cut cut = graph.minimum_cut(vertex, other);
        weight[vertex] = cut.weight;
        for (Vertex sibling = 1; sibling < count; ++sibling) {
            if (sibling != vertex && cut.side[sibling] && parent[sibling] == other) {
                parent[sibling] = vertex;
            }
        }
        if (other != 0 && cut.side[parent[other]]) {
            parent[vertex] = parent[other];
            parent[other] = vertex;
            std::swap(weight[vertex], weight[other]);
        }
    }
    // The cut of the tree edge above a vertex is its subtree.
    std::vector<Cut> cuts;
    for (Vertex vertex = 1; vertex < count; ++vertex) {
        cuts.push_back({weight[vertex], VertexSet(count)});
    }
    for (Vertex vertex = 1; vertex < count; ++vertex) {
        for (Vertex above = vertex; above != 0; above = parent[above]) {
            cuts[above - 1].side[vertex] = true;
        }
    }
    return cuts;
}

}  // namespace routebench
