#include "solvers/methods/krushinsky-van-woensel-2015/subtour_cuts.hpp"

#include "solvers/tolerances.hpp"

namespace routebench::two_index {
namespace {

/// How much of each service the tour does.
std::vector<double> shares_of(const Model& model, Point point, TourId tour) {
    std::vector<double> shares(model.services().service_count);
    for (ArcId arc = 0; arc < model.service_arc_count(); ++arc) {
        shares[model.arcs()[arc].edge] += point[model.x(tour, arc)];
    }
    return shares;
}

}  // namespace

lp::Row subtour_cut(const Model& model, TourId tour, const VertexSet& far, ServiceId service) {
    lp::Row cut{.lower = 0};
    VertexSet leads_there(far.size());
    std::vector<Vertex> open;
    const auto reach = [&](Vertex vertex) {
        if (!leads_there[vertex]) {
            leads_there[vertex] = true;
            open.push_back(vertex);
        }
    };
    const std::vector<std::size_t>& first = model.services().first_orientation;
    for (ArcId arc = first[service]; arc < first[service + 1]; ++arc) {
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

lp::Row heaviest_subtour_cut(const Model& model, Point point, TourId tour, const VertexSet& far) {
    std::vector<double> shares = shares_of(model, point, tour);
    for (ServiceId service = 0; service < shares.size(); ++service) {
        const Edge& edge = model.instance().network().edge(service);
        shares[service] = far[edge.from] || far[edge.to] ? shares[service] : -1;
    }
    return subtour_cut(model, tour, far,
                       static_cast<ServiceId>(std::ranges::max_element(shares) - shares.begin()));
}

std::vector<VertexSet> subtour_sets(const Model& model, Point point, TourId tour) {
    const std::vector<double> shares = shares_of(model, point, tour);
    std::vector<std::pair<double, Vertex>> needs;
    for (ServiceId service = 0; service < shares.size(); ++service) {
        const Edge& edge = model.instance().network().edge(service);
        needs.emplace_back(shares[service], edge.from);
        needs.emplace_back(shares[service], edge.to);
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
