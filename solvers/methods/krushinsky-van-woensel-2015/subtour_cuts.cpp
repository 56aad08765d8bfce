#include "solvers/methods/krushinsky-van-woensel-2015/subtour_cuts.hpp"

#include "solvers/tolerances.hpp"

namespace routebench::two_index {
namespace {

/// (19) for the arcs from `first` to before `end`, which are directions of one service.
lp::Row cut_for_arcs(const Model& model, TourId tour, const VertexSet& far, ArcId first, ArcId end) {
    const ServiceId service = model.arcs()[first].edge;
    lp::Row cut{.lower = 0};
    VertexSet leads_there(far.size());
    std::vector<Vertex> open;
    const auto reach = [&](Vertex vertex) {
        if (!leads_there[vertex]) {
            leads_there[vertex] = true;
            open.push_back(vertex);
        }
    };
    for (ArcId arc = first; arc < end; ++arc) {
        // From outside, the service is itself a way in, and would stand on both sides.
        if (far[model.arcs()[arc].tail]) {
            cut.terms.push_back({model.x(tour, arc), -1});
            reach(model.arcs()[arc].tail);
        }
    }
    while (!open.empty()) {
        const Vertex vertex = open.back();
        open.pop_back();
        for (const ArcId arc : model.entering(vertex)) {
            if (far[model.arcs()[arc].tail]) {
                reach(model.arcs()[arc].tail);
            } else if (model.arcs()[arc].edge == service) {
                cut.terms.push_back({model.y(tour, arc), 1});
            } else {
                model.add_z(cut.terms, tour, arc);
            }
        }
    }
    return cut;
}

}  // namespace

lp::Row subtour_cut(const Model& model, TourId tour, const VertexSet& far, ServiceId service) {
    const std::vector<std::size_t>& first = model.services().first_orientation;
    return cut_for_arcs(model, tour, far, first[service], first[service + 1]);
}

std::vector<lp::Row> printed_subtour_cuts(const Model& model, Point point, TourId tour, const VertexSet& far,
                                          std::size_t most) {
    std::vector<ArcId> inside;
    for (ArcId index = 0; index < model.service_arc_count(); ++index) {
        if (const Arc& arc = model.arcs()[index];
            far[arc.tail] && far[arc.head] && point[model.x(tour, index)] > least_violation) {
            inside.push_back(index);
        }
    }
    std::ranges::stable_sort(inside, std::greater(), [&](ArcId arc) { return point[model.x(tour, arc)]; });
    std::vector<lp::Row> cuts(std::min(most, inside.size()));
    for (std::size_t rank = 0; rank < cuts.size(); ++rank) {
        cuts[rank] = cut_for_arcs(model, tour, far, inside[rank], inside[rank] + 1);
    }
    return cuts;
}

lp::Row heaviest_subtour_cut(const Model& model, Point point, TourId tour, const VertexSet& far) {
    std::vector<double> values = model.service_values(point, tour);
    for (ServiceId service = 0; service < values.size(); ++service) {
        const Edge& edge = model.instance().network().edge(service);
        values[service] = far[edge.from] || far[edge.to] ? values[service] : -1;
    }
    return subtour_cut(model, tour, far,
                       static_cast<ServiceId>(std::ranges::max_element(values) - values.begin()));
}

std::vector<VertexSet> subtour_sets(const Model& model, Point point, TourId tour) {
    const std::vector<double> values = model.service_values(point, tour);
    std::vector<std::pair<double, Vertex>> needs;
    for (ServiceId service = 0; service < values.size(); ++service) {
        const Edge& edge = model.instance().network().edge(service);
        needs.emplace_back(values[service], edge.from);
        needs.emplace_back(values[service], edge.to);
    }
    std::ranges::sort(needs, std::greater());
    const Vertex depot = model.tours()[tour].depot;
    CutGraph graph = model.support_of(point, tour);
    VertexSet done(model.vertex_count());
    done[depot] = true;
    std::vector<VertexSet> sets;
    for (const auto& [need, vertex] : needs) {
        if (done[vertex] || need <= tolerance::violation) {
            continue;
        }
        done[vertex] = true;
        if (Cut cut = graph.minimum_cut(vertex, depot); cut.weight < need - tolerance::violation) {
            std::transform(done.begin(), done.end(), cut.side.begin(), done.begin(), std::logical_or());
            sets.push_back(std::move(cut.side));
        }
    }
    return sets;
}

}  // namespace routebench::two_index
