#include "solvers/methods/letchford-oukil-2009/connectivity_cuts.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/core/graph/minimum_cut.hpp"

namespace routebench {
namespace {

/// Weaker violations cost CBC more in rows than they gain in bound.
constexpr double least_violation = 0.02;

}  // namespace

std::vector<lp::Row> separate_connectivity_cuts(const RouteModel& model, std::span<const double> values) {
    CutGraph graph(model.vertex_count);
    // For each vertex, its edge of largest x_e, and 2 x_e: the right side of any cut around the vertex.
    std::vector<const Street*> most_served(model.vertex_count);
    std::vector<double> required_crossings(model.vertex_count);
    for (const Street& street : model.streets) {
        graph.add_edge(street.from, street.to, total(street.traversed, values));
        const double crossings = 2 * total(street.served, values);
        for (const Vertex end : {street.from, street.to}) {
            if (end != model.depot && crossings > required_crossings[end]) {
                required_crossings[end] = crossings;
                most_served[end] = &street;
            }
        }
    }
    std::vector<Vertex> order(model.vertex_count);
    std::iota(order.begin(), order.end(), Vertex{0});
    std::ranges::stable_sort(order, std::greater(),
                             [&](Vertex vertex) { return required_crossings[vertex]; });

    std::vector<lp::Row> rows;
    for (const Vertex vertex : order) {
        if (required_crossings[vertex] <= least_violation) {
            continue;
        }
        const Cut cut = graph.minimum_cut(vertex, model.depot);
        if (cut.weight > required_crossings[vertex] - least_violation) {
            continue;
        }
        lp::Row& row = rows.emplace_back(lp::Row{.lower = 0});
        add_terms(row.terms, most_served[vertex]->served, -2);
        for (const Street& street : model.streets) {
            if (cut.side[street.from] != cut.side[street.to]) {
                add_terms(row.terms, street.traversed, 1);
            }
        }
        for (Vertex inside = 0; inside < model.vertex_count; ++inside) {
            required_crossings[inside] = cut.side[inside] ? 0 : required_crossings[inside];
        }
    }
    return rows;
}

}  // namespace routebench
