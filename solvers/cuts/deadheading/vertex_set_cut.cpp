#include "solvers/cuts/deadheading/vertex_set_cut.hpp"

#include <algorithm>

namespace routebench {

lp::Row cut_around(const Instance& instance, const VertexSet& set) {
    const std::span<const Edge> edges = instance.network().edges();
    lp::Row cut;
    Load demand = 0;
    Load vehicles = 0;
    Load required_crossing = 0;
    for (EdgeId id = 0; id < edges.size(); ++id) {
        const Edge& edge = edges[id];
        if (edge.required && (set[edge.from] || set[edge.to])) {
            demand += edge.demand;
            vehicles = 1;
        }
        if (set[edge.from] != set[edge.to]) {
            cut.terms.push_back({id, 1});
            required_crossing += edge.required ? 1 : 0;
        }
    }
    vehicles = std::max(vehicles, vehicles_for(demand, instance.capacity()));
    cut.lower = static_cast<double>(std::max(2 * vehicles - required_crossing, required_crossing % 2));
    return cut;
}

double violation(const lp::Row& cut, Deadheads deadheads) {
    double shortfall = cut.lower;
    for (const lp::Term& term : cut.terms) {
        shortfall -= term.value * deadheads[term.index];
    }
    return shortfall;
}

}  // namespace routebench
