#include "solvers/methods/krushinsky-van-woensel-2015/capacity_cuts.hpp"

#include <cmath>

#include "solvers/cuts/deadheading/capacity_mip.hpp"
#include "solvers/cuts/deadheading/odd_cuts.hpp"
#include "solvers/cuts/deadheading/set_separation.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/summed_program.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::two_index {
namespace {

std::size_t vehicles_at(const Model& model, const VertexSet& far) {
    std::size_t demand = 0;
    for (const Arc& arc : model.arcs()) {
        demand += !arc.reversed && (far[arc.tail] || far[arc.head]) ? arc.demand : 0;
    }
    return (demand + model.services().capacity - 1) / model.services().capacity;
}

/// The fewest of the tour's services that overload it, largest first. Empty if the tour fits.
std::vector<ServiceId> minimal_cover(const Model& model, Point point, TourId tour) {
    const Services& services = model.services();
    const std::vector<double> values = model.service_values(point, tour);
    std::vector<ServiceId> cover;
    for (ServiceId service = 0; service < values.size(); ++service) {
        if (values[service] > 0.5) {
            cover.push_back(service);
        }
    }
    std::ranges::stable_sort(cover, std::greater(),
                             [&](ServiceId service) { return services.demand(service); });
    std::size_t load = 0;
    for (std::size_t count = 1; count <= cover.size(); ++count) {
        load += services.demand(cover[count - 1]);
        if (load > services.capacity) {
            cover.resize(count);
            return cover;
        }
    }
    return {};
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
    for (TourId overloaded = 0; overloaded < model.tours().size(); ++overloaded) {
        const std::vector<ServiceId> cover = minimal_cover(model, point, overloaded);
        for (TourId tour = 0; !cover.empty() && tour < model.tours().size(); ++tour) {
            lp::Row& cut = cuts.emplace_back(lp::Row{.lower = 1 - static_cast<double>(cover.size())});
            for (ArcId index = 0; index < model.service_arc_count(); ++index) {
                if (const Arc& arc = model.arcs()[index];
                    arc.demand >= model.services().demand(cover.front()) ||
                    std::ranges::count(cover, arc.edge) > 0) {
                    cut.terms.push_back({model.x(tour, index), -1});
                }
            }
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
        if (passes_across / 2 < static_cast<double>(vehicles_at(model_, set)) - least_violation) {
            found.insert(std::move(set));
        }
    }
    known_.insert(found.begin(), found.end());
    return {found.begin(), found.end()};
}

std::vector<VertexSet> AggregatedSets::find(Point point) {
    std::set<VertexSet> found;
    const auto take = [&](const std::vector<VertexSet>& candidates) {
        std::ranges::move(find_among(candidates, point), std::inserter(found, found.end()));
    };
    take({known_.begin(), known_.end()});
    SetSeparation{.odd_cuts = false, .take = take, .has_enough = [&] { return !found.empty(); }}.run(
        merged_, summed_deadheads(model_, point), random_, deadline_);
    return {found.begin(), found.end()};
}

std::vector<VertexSet> AggregatedSets::find_by_mip(Point point) {
    std::vector<double> deadheads = summed_deadheads(model_, point);
    // Most cuts and branches only move flow between the tours, which leaves the MILP as it was.
    if (std::ranges::equal(deadheads, satisfied_, [](double one, double other) {
            return std::abs(one - other) < tolerance::zero;
        })) {
        return {};
    }
    std::vector<VertexSet> found;
    try {
        found = find_among(separate_capacity_cuts(merged_, deadheads, deadline_), point);
    } catch (const DemandsTooLarge&) {
        // A cut that is missed only weakens the bound.
        return {};
    }
    if (found.empty()) {
        satisfied_ = std::move(deadheads);
    }
    return found;
}

lp::Row tour_capacity_cut(const Model& model, TourId tour, const VertexSet& far) {
    lp::Row cut{.lower = 0};
    model.add_inflow(cut.terms, tour, far);
    for (ArcId index = 0; index < model.service_arc_count(); ++index) {
        if (const Arc& arc = model.arcs()[index]; far[arc.tail] || far[arc.head]) {
            cut.terms.push_back(
                {model.x(tour, index), -model.coarse(arc.demand) / model.coarse(model.services().capacity)});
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
                                            : point[model.x(tour, index)] * model.coarse(arc.demand) /
                                                  model.coarse(model.services().capacity);
        graph.add_edge(arc.tail, arc.head, std::max(0.0, model.z(point, tour, index) - load));
        graph.add_edge(source, arc.tail, load);
        graph.add_edge(source, arc.head, load);
    }
    VertexSet far = graph.minimum_cut(source, model.tours()[tour].depot).side;
    far.pop_back();
    return far;
}

}  // namespace routebench::two_index
