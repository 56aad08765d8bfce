#include "solvers/cuts/deadheading/odd_cuts.hpp"

#include <algorithm>

#include "solvers/tolerances.hpp"

namespace routebench {

std::vector<VertexSet> separate_odd_cuts(const Instance& instance, Deadheads deadheads) {
    const RoadNetwork& network = instance.network();
    CutGraph graph(network.vertex_count());
    for (EdgeId edge = 0; edge < deadheads.size(); ++edge) {
        graph.add_edge(network.edge(edge).from, network.edge(edge).to, deadheads[edge]);
    }
    std::vector<VertexSet> sets;
    for (Cut& cut : cut_tree(graph)) {
        const auto crossing = std::ranges::count_if(network.required_edges(), [&](const Edge& edge) {
            return cut.side[edge.from] != cut.side[edge.to];
        });
        if (crossing % 2 == 1 && cut.weight < 1 - tolerance::violation) {
            if (cut.side[instance.depot()]) {
                cut.side.flip();
            }
            sets.push_back(std::move(cut.side));
        }
    }
    return sets;
}

}  // namespace routebench
