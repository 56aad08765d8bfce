#include "solvers/methods/krushinsky-van-woensel-2015/capacity_cuts.hpp"

#include <cmath>

#include "solvers/cuts/deadheading/capacity_heuristics.hpp"
#include "solvers/cuts/deadheading/odd_cuts.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/summed_program.hpp"

namespace routebench::two_index {
namespace {

constexpr double least_capacity_violation = 1e-3;

std::size_t vehicles_at(const Model& model, const VertexSet& far) {
    std::size_t demand = 0;
    for (const Arc& arc : model.arcs()) {
        demand += !arc.reversed && (far[arc.tail] || far[arc.head]) ? arc.demand : 0;
    }
    return (demand + model.services().capacity - 1) / model.services().capacity;
}

}  // namespace

lp::Row aggregated_capacity_cut(const Model& model, const VertexSet& far) {
    lp::Row cut{.lower = static_cast<double>(vehicles_at(model, far))};
    for (TourId tour = 0; tour < model.tours().size(); ++tour) {
        model.add_inflow(cut.terms, tour, far);
    }
    return cut;
}

lp::Row tour_subset_cut(const Model& model, Point point, const VertexSet& far) {
    const std::size_t needed = vehicles_at(model, far);
    std::vector<std::pair<double, lp::Terms>> inflows(model.tours().size());
    for (TourId tour = 0; tour < inflows.size(); ++tour) {
        model.add_inflow(inflows[tour].second, tour, far);
        inflows[tour].first = activity(inflows[tour].second, point);
    }
    std::ranges::stable_sort(inflows, {}, &std::pair<double, lp::Terms>::first);
    lp::Row cut{.lower = needed > 0 ? 1.0 : 0.0};
    for (std::size_t rank = 0; needed > 0 && rank + needed <= inflows.size(); ++rank) {
        cut.terms.insert(cut.terms.end(), inflows[rank].second.begin(), inflows[rank].second.end());
    }
    return cut;
}

std::vector<lp::Row> overload_cuts(const Model& model, Point point) {
    std::vector<lp::Row> cuts;
    for (TourId tour = 0; tour < model.tours().size(); ++tour) {
        std::vector<double> done(model.services().service_count);
        for (ArcId arc = 0; arc < model.service_arc_count(); ++arc) {
            done[model.arcs()[arc].edge] += std::round(point[model.x(tour, arc)]);
        }
        std::size_t load = 0;
        lp::Row cut{.lower = 1};
        for (ServiceId service = 0; service < done.size(); ++service) {
            load += done[service] > 0 ? model.services().demand(service) : 0;
            cut.lower -= done[service];
        }
        for (ArcId arc = 0; arc < model.service_arc_count(); ++arc) {
            if (done[model.arcs()[arc].edge] > 0) {
                cut.terms.push_back({model.x(tour, arc), -1});
            }
        }
        if (load > model.services().capacity) {
            cuts.push_back(std::move(cut));
        }
    }
    return cuts;
}

AggregatedSets::AggregatedSets(const Model& model, const Context& context)
    : model_(model), deadline_(context.deadline), merged_(with_depots_merged(model)), random_(context.seed) {}

std::vector<lp::Row> AggregatedSets::odd_cuts(Point point) const {
    const std::vector<VertexSet> sets = separate_odd_cuts(merged_, summed_deadheads(model_, point));
    std::vector<lp::Row> cuts(sets.size());
    std::ranges::transform(sets, cuts.begin(), [&](const VertexSet& set) {
        return over_tours(model_, cut_around(merged_, set), model_.tours().size());
    });
    return cuts;
}

std::vector<VertexSet> AggregatedSets::find_among(std::vector<VertexSet> candidates, Point point) {
    const std::vector<double> deadheads = summed_deadheads(model_, point);
    std::set<VertexSet> found;
    for (VertexSet& set : candidates) {
        for (const TourVehicle& tour : model_.tours()) {
            set[tour.depot] = false;
        }
        double passes_across = 0;
        for (EdgeId edge = 0; edge < deadheads.size(); ++edge) {
            const Edge& street = merged_.network().edge(edge);
            passes_across +=
                set[street.from] != set[street.to] ? passes(merged_.network(), deadheads, edge) : 0;
        }
        if (passes_across / 2 < static_cast<double>(vehicles_at(model_, set)) - least_capacity_violation) {
            found.insert(std::move(set));
        }
    }
    known_.insert(found.begin(), found.end());
    return {found.begin(), found.end()};
}

std::vector<VertexSet> AggregatedSets::find(Point point) {
    const std::vector<double> deadheads = summed_deadheads(model_, point);
    std::vector<VertexSet> candidates = component_sets(merged_, deadheads);
    std::ranges::move(fractional_capacity_sets(merged_, deadheads), std::back_inserter(candidates));
    candidates.insert(candidates.end(), known_.begin(), known_.end());
    const std::vector<VertexSet> found = find_among(std::move(candidates), point);
    return !found.empty() ? found
                          : find_among(tabu_search_sets(merged_, deadheads, plain_tabu_starts(merged_),
                                                        random_, deadline_),
                                       point);
}

lp::Row tour_capacity_cut(const Model& model, TourId tour, const VertexSet& far) {
    lp::Row cut{.lower = 0};
    model.add_inflow(cut.terms, tour, far);
    for (ArcId index = 0; index < model.service_arc_count(); ++index) {
        if (const Arc& arc = model.arcs()[index]; far[arc.tail] || far[arc.head]) {
            cut.terms.push_back({model.x(tour, index), -static_cast<double>(arc.demand) /
                                                           static_cast<double>(model.services().capacity)});
        }
    }
    return cut;
}

/// With w = d x / Q, the load at a set is half the w at its vertices plus half the w across its border.
VertexSet tour_capacity_set(const Model& model, Point point, TourId tour) {
    const Vertex source = model.vertex_count();
    CutGraph graph(source + 1);
    for (ArcId index = 0; index < model.arcs().size(); ++index) {
        const Arc& arc = model.arcs()[index];
        const double load = arc.demand == 0 ? 0
                                            : point[model.x(tour, index)] * static_cast<double>(arc.demand) /
                                                  static_cast<double>(model.services().capacity);
        graph.add_edge(arc.tail, arc.head, std::max(0.0, model.z(point, tour, index) - load));
        graph.add_edge(source, arc.tail, load);
        graph.add_edge(source, arc.head, load);
    }
    VertexSet far = graph.minimum_cut(source, model.tours()[tour].depot).side;
    far.pop_back();
    return far;
}

}  // namespace routebench::two_index
