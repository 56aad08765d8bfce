#include "solvers/methods/krushinsky-van-woensel-2015/separation_mips.hpp"

#include <map>

#include "solvers/methods/krushinsky-van-woensel-2015/least_load_cuts.hpp"
#include "solvers/tolerances.hpp"
#include "support/disjoint_sets.hpp"

namespace routebench::two_index {
namespace {

/// A tour's flow between groups of vertices, averaged over the two directions. The flow is a circulation, so
/// the weight of a cut is z(delta-(S)).
using GroupFlows = std::map<std::pair<Vertex, Vertex>, double>;

GroupFlows flows_between(const Model& model, Point point, TourId tour, DisjointSets& groups) {
    GroupFlows flows;
    for (ArcId arc = 0; arc < model.arcs().size(); ++arc) {
        const Vertex tail = groups.find(model.arcs()[arc].tail);
        const Vertex head = groups.find(model.arcs()[arc].head);
        if (const double flow = model.z(point, tour, arc); tail != head && flow > tolerance::zero) {
            flows[std::minmax(tail, head)] += flow / 2;
        }
    }
    return flows;
}

/// Merges two groups if no violated cut can separate them, since `threshold` or more flows between them. It
/// also does if each has half of its flow with the other and neither holds the depot: moving one to the far
/// side then adds no weight, and a larger far side never lowers a violation (Padberg and Rinaldi 1990).
GroupFlows shrink(const Model& model, Point point, TourId tour, double threshold, DisjointSets& groups) {
    while (true) {
        GroupFlows flows = flows_between(model, point, tour, groups);
        std::vector<double> degrees(model.vertex_count());
        for (const auto& [ends, flow] : flows) {
            degrees[ends.first] += flow;
            degrees[ends.second] += flow;
        }
        degrees[groups.find(model.tours()[tour].depot)] = infinity;
        bool merged = false;
        for (const auto& [ends, flow] : flows) {
            if (flow >= threshold - least_violation ||
                2 * flow >= std::max(degrees[ends.first], degrees[ends.second]) - tolerance::zero) {
                merged = groups.join(ends.first, ends.second) || merged;
                // Their degrees are out of date until the next round.
                degrees[ends.first] = degrees[ends.second] = infinity;
            }
        }
        if (!merged) {
            return flows;
        }
    }
}

/// The part that the MILPs share: it chooses a far side without the tour's depot, and pays z(delta-(S)).
class CutMip {
public:
    /// No cut with a flow of `threshold` or more is violated.
    CutMip(const Model& model, Point point, TourId tour, double threshold)
        : model_(model), groups_(model.vertex_count()), variables_(model.vertex_count(), no_index) {
        flows_ = shrink(model, point, tour, threshold, groups_);
        const std::size_t depot = is_far(model.tours()[tour].depot);
        mip.variables[depot].upper = 0;
        for (const auto& [ends, flow] : flows_) {
            // |s_i - s_j| = 2 max(0, s_i - s_j) - s_i + s_j.
            const std::size_t one = is_far(ends.first);
            const std::size_t other = is_far(ends.second);
            mip.rows.push_back({{{mip.add_continuous(2 * flow, 1), 1}, {one, -1}, {other, 1}}, 0});
            mip.variables[one].cost -= flow;
            mip.variables[other].cost += flow;
        }
    }

    [[nodiscard]] Vertex group_of(Vertex vertex) { return groups_.find(vertex); }
    [[nodiscard]] const GroupFlows& flows() const { return flows_; }

    /// The variable s of a vertex's group.
    std::size_t is_far(Vertex vertex) {
        std::size_t& variable = variables_[groups_.find(vertex)];
        if (variable == no_index) {
            variable = mip.add_integer(0, 1);
        }
        return variable;
    }

    /// A variable r that can be 1 only if the service has an end on the far side.
    std::size_t add_reached(ServiceId service, double cost) {
        const Edge& edge = model_.instance().network().edge(service);
        const std::size_t reached = mip.add_continuous(cost, 1);
        lp::Terms terms{{is_far(edge.from), 1}, {reached, -1}};
        if (is_far(edge.to) != is_far(edge.from)) {
            terms.push_back({is_far(edge.to), 1});
        }
        mip.rows.push_back({std::move(terms), 0});
        return reached;
    }

    /// Only solutions below the cutoff give a violated cut. Without one, the far side is empty.
    [[nodiscard]] VertexSet solve(double cutoff, const Deadline& deadline) {
        VertexSet far(model_.vertex_count());
        // With the depot's group alone, there is no cut.
        if (std::ranges::count_if(variables_, [](std::size_t variable) { return variable != no_index; }) ==
            1) {
            return far;
        }
        const lp::MipResult result =
            lp::solve_mip(mip, {.cutoff = cutoff - least_violation, .strong_branching = false}, deadline);
        deadline.check();
        for (Vertex vertex = 0; !result.solutions.empty() && vertex < far.size(); ++vertex) {
            const std::size_t variable = variables_[groups_.find(vertex)];
            far[vertex] = variable != no_index && result.solutions.front()[variable] > 0.5;
        }
        return far;
    }

    lp::MipModel mip;

private:
    const Model& model_;
    DisjointSets groups_;
    GroupFlows flows_;
    std::vector<std::size_t> variables_;
};

/// Presolve for B.1, given each group's b. Rank the groups by falling b, after the depot's. A best cut may
/// choose its first group, and then pays that group's flow with all earlier ones. So only a group in which
/// this is less than b needs a variable u.
std::map<Vertex, double> undominated(std::map<Vertex, double> values, const GroupFlows& flows, Vertex depot) {
    std::map<Vertex, double> kept;
    std::map<Vertex, double> with_earlier;
    values.erase(depot);
    for (Vertex last = depot; !values.empty(); values.erase(last)) {
        for (const auto& [ends, flow] : flows) {
            if (ends.first == last || ends.second == last) {
                with_earlier[ends.first == last ? ends.second : ends.first] += flow;
            }
        }
        // Among equal b, the group that is joined most to the earlier ones comes next.
        last = std::ranges::max_element(values, {}, [&](const auto& entry) {
                   return entry.second + tolerance::integrality * with_earlier[entry.first];
               })->first;
        if (with_earlier[last] < values[last] - least_violation) {
            kept[last] = values[last];
        }
    }
    return kept;
}

}  // namespace

VertexSet subtour_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline,
                             bool strengthened) {
    const std::vector<double> values = model.service_values(point, tour);
    CutMip cut(model, point, tour, std::ranges::max(values));
    // By group. An arc that crosses the cut is part of its flow, so one end is enough.
    std::map<Vertex, double> largest;
    for (ArcId index = 0; index < model.service_arc_count(); ++index) {
        const Arc& arc = model.arcs()[index];
        if (const double value = strengthened ? values[arc.edge] : point[model.x(tour, index)];
            value > least_violation) {
            double& most = largest[cut.group_of(arc.tail)];
            most = std::max(most, value);
        }
    }
    largest = undominated(std::move(largest), cut.flows(), cut.group_of(model.tours()[tour].depot));
    if (largest.empty()) {
        return VertexSet(model.vertex_count());
    }
    // With the u fixed, the rest is a minimum cut, whose LP has whole vertices.
    cut.mip.is_integer.assign(cut.mip.is_integer.size(), false);
    lp::Row one_arc{.upper = 1};
    for (const auto& [group, value] : largest) {
        const std::size_t is_far = cut.is_far(group);
        const std::size_t chosen = cut.mip.add_integer(-value, 1);
        cut.mip.rows.push_back({{{is_far, 1}, {chosen, -1}}, 0});
        one_arc.terms.push_back({chosen, 1});
    }
    cut.mip.rows.push_back(std::move(one_arc));
    return cut.solve(0, deadline);
}

VertexSet least_load_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline) {
    const std::vector<double> values = model.service_values(point, tour);
    CutMip cut(model, point, tour, 1);
    lp::Row knapsack{.upper = model.coarse(least_load(model) - 1)};
    for (ServiceId service = 0; service < values.size(); ++service) {
        if (values[service] > tolerance::zero) {
            const std::size_t packed = cut.mip.add_integer(0, 1);
            const lp::Terms somewhere{{cut.add_reached(service, 0), 1},
                                      {packed, 1},
                                      {cut.mip.add_continuous(values[service], 1), 1}};
            cut.mip.rows.push_back({somewhere, 1});
            knapsack.terms.push_back({packed, model.coarse(model.services().demand(service))});
        }
    }
    cut.mip.rows.push_back(std::move(knapsack));
    return cut.solve(1, deadline);
}

VertexSet tour_capacity_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline) {
    const std::vector<double> values = model.service_values(point, tour);
    CutMip cut(model, point, tour, 1);
    const double capacity = model.coarse(model.services().capacity);
    lp::Row overfull{.lower = capacity + 1};
    for (ServiceId service = 0; service < values.size(); ++service) {
        const double demand = model.coarse(model.services().demand(service));
        overfull.terms.push_back({cut.add_reached(service, -values[service] * demand / capacity), demand});
    }
    cut.mip.rows.push_back(std::move(overfull));
    return cut.solve(0, deadline);
}

}  // namespace routebench::two_index
