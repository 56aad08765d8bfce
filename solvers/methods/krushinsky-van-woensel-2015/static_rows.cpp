#include "solvers/methods/krushinsky-van-woensel-2015/static_rows.hpp"

#include <cmath>
#include <map>

#include "support/disjoint_sets.hpp"

namespace routebench::two_index {
namespace {

constexpr double widest_span = 1000;
/// The surrogates are whole numbers from here up. Coefficients that differ by a millionth would give the LP
/// vertices that are whole within the tolerance, yet cheaper than the solution that they stand for.
constexpr double least_surrogate = 16;

/// Observation 1 and Lemma 1, for a far side of `size` vertices that only these two arcs join to the rest.
/// The proofs remove only deadheading, of which a second crossing consists, so serving may have any cost.
bool is_crossed_at_most_once(const Model& model, const Arc& there, const Arc& back, std::size_t size,
                             bool strengthened) {
    const std::vector<Arc>& arcs = model.arcs();
    if (there.head == back.tail || std::ranges::any_of(model.leaving(back.tail), [&](ArcId arc) {
            const Cost saving = there.cost + back.cost - arcs[arc].cost;
            return arcs[arc].head == there.head && (strengthened ? saving >= 0 : saving > 0);
        })) {
        return true;
    }
    // A cycle without forward chords has, at each of its vertices, just one arc to those still to come.
    VertexSet passed(model.vertex_count());
    passed[there.tail] = true;
    Vertex position = there.head;
    for (std::size_t count = 1; count < size; ++count) {
        passed[position] = true;
        std::vector<ArcId> onward = model.leaving(position);
        std::erase_if(onward, [&](ArcId arc) { return passed[arcs[arc].head]; });
        if (onward.size() != 1) {
            return false;
        }
        position = arcs[onward.front()].head;
    }
    return position == back.tail;
}

void add_bridges_at(const Model& model, Vertex vertex, bool strengthened, std::vector<lp::Row>& rows) {
    const std::vector<Arc>& arcs = model.arcs();
    DisjointSets parts(model.vertex_count());
    for (const Arc& arc : arcs) {
        if (arc.tail != vertex && arc.head != vertex) {
            parts.join(arc.tail, arc.head);
        }
    }
    std::vector<std::size_t> sizes(model.vertex_count());
    for (Vertex other = 0; other < sizes.size(); ++other) {
        ++sizes[parts.find(other)];
    }
    std::map<std::size_t, std::array<std::vector<ArcId>, 2>> joints;
    for (const ArcId arc : model.leaving(vertex)) {
        joints[parts.find(arcs[arc].head)][0].push_back(arc);
    }
    for (const ArcId arc : model.entering(vertex)) {
        joints[parts.find(arcs[arc].tail)][1].push_back(arc);
    }
    for (const auto& [part, joint] : joints) {
        const auto& [there, back] = joint;
        if (part == vertex || there.size() != 1 || back.size() != 1 ||
            !is_crossed_at_most_once(model, arcs[there[0]], arcs[back[0]], sizes[part], strengthened)) {
            continue;
        }
        for (TourId tour = 0; tour < model.tours().size(); ++tour) {
            if (const Vertex depot = model.tours()[tour].depot;
                depot != vertex && parts.find(depot) != part) {
                lp::Terms& terms = rows.emplace_back(lp::Row{.lower = 0}).terms;
                for (const ArcId arc : model.leaving(vertex)) {
                    model.add_z(terms, tour, arc, arc == there[0] ? -1 : 1);
                }
            }
        }
    }
}

}  // namespace

std::vector<lp::Row> bridge_inequalities(const Model& model, const Deadline& deadline, bool strengthened) {
    std::vector<lp::Row> rows;
    for (Vertex vertex = 0; vertex < model.vertex_count(); ++vertex) {
        deadline.check();
        add_bridges_at(model, vertex, strengthened, rows);
    }
    return rows;
}

std::vector<lp::Row> symmetry_rows(const Model& model, Symmetry symmetry, double epsilon) {
    const double growth =
        std::min(1 + epsilon, std::pow(widest_span, 1 / static_cast<double>(model.services().service_count)));
    std::vector<lp::Row> rows;
    for (TourId tour = 1; symmetry != Symmetry::none && tour < model.tours().size(); ++tour) {
        // The first tours of a type are already ordered by the clique.
        if (model.tours()[tour].rank <= model.clique().size()) {
            continue;
        }
        lp::Terms& terms = rows.emplace_back(lp::Row{.lower = 0}).terms;
        for (ArcId index = 0; index < model.service_arc_count(); ++index) {
            const Arc& arc = model.arcs()[index];
            const double weight =
                symmetry == Symmetry::demands
                    ? model.coarse(arc.demand)
                    : std::round(least_surrogate * std::pow(growth, static_cast<double>(arc.edge)));
            terms.push_back({model.x(tour - 1, index), weight});
            terms.push_back({model.x(tour, index), -weight});
        }
    }
    return rows;
}

}  // namespace routebench::two_index
