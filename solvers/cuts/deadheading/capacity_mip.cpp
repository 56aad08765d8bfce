#include "solvers/cuts/deadheading/capacity_mip.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "solvers/core/lp/mixed_integer_program.hpp"
#include "solvers/tolerances.hpp"
#include "support/disjoint_sets.hpp"

namespace routebench {
namespace {

constexpr std::size_t sets_from_one_search = 20;
/// Well above what CBC's tolerances can make of a cut that is only tight.
constexpr double certain_violation = 1e-3;

/// The network with some vertices merged, and which of its nodes bring others into S with them.
///
/// Adding vertices to S never lowers k(S). So a most violated set that cannot be enlarged holds every vertex
/// which it can take in without a heavier border: whoever has half of a node's passes takes that node along.
/// Nodes that take each other along are merged, and the rule is applied again.
class ShrunkNetwork {
public:
    struct Bundle {
        double passes = 0;
        Load demand = 0;
    };

    ShrunkNetwork(const Instance& instance, Deadheads deadheads)
        : instance_(instance), deadheads_(deadheads), nodes_(instance.network().vertex_count()) {
        for (bool merged = true; merged;) {
            collect_bundles();
            merged = false;
            std::vector<bool> touched(degrees_.size());
            for (const auto& [ends, bundle] : bundles_) {
                const auto [one, other] = ends;
                if (!touched[one] && !touched[other] && takes_along(one, other, bundle) &&
                    takes_along(other, one, bundle)) {
                    nodes_.join(one, other);
                    touched[one] = true;
                    touched[other] = true;
                    merged = true;
                }
            }
        }
    }

    [[nodiscard]] Vertex node_of(Vertex vertex) { return nodes_.find(vertex); }
    /// The edges between each two nodes, and within each.
    [[nodiscard]] const std::map<std::pair<Vertex, Vertex>, Bundle>& bundles() const { return bundles_; }
    [[nodiscard]] bool takes_along(Vertex node, Vertex neighbour, const Bundle& between) const {
        return node != neighbour && neighbour != instance_.depot() &&
               2 * between.passes >= degrees_[neighbour] - tolerance::zero;
    }

private:
    void collect_bundles() {
        const RoadNetwork& network = instance_.network();
        bundles_.clear();
        degrees_.assign(network.vertex_count(), 0);
        for (EdgeId id = 0; id < deadheads_.size(); ++id) {
            const Vertex one = node_of(network.edge(id).from);
            const Vertex other = node_of(network.edge(id).to);
            const double weight = one == other ? 0 : passes(network, deadheads_, id);
            if (weight > tolerance::zero || network.edge(id).required) {
                Bundle& bundle = bundles_[std::minmax(one, other)];
                bundle.passes += weight;
                bundle.demand += network.edge(id).demand;
                degrees_[one] += weight;
                degrees_[other] += weight;
            }
        }
    }

    const Instance& instance_;
    Deadheads deadheads_;
    DisjointSets nodes_;
    std::map<std::pair<Vertex, Vertex>, Bundle> bundles_;
    std::vector<double> degrees_;
};

/// The MIP's k(S) counts demand alone. An edge without demand needs one vehicle all the same.
std::vector<VertexSet> sets_around_free_edges(const Instance& instance, Deadheads deadheads) {
    const RoadNetwork& network = instance.network();
    CutGraph graph(network.vertex_count());
    for (EdgeId edge = 0; edge < deadheads.size(); ++edge) {
        graph.add_edge(network.edge(edge).from, network.edge(edge).to, passes(network, deadheads, edge));
    }
    std::vector<VertexSet> sets;
    for (const Edge& edge : network.required_edges()) {
        for (const Vertex end : {edge.from, edge.to}) {
            if (edge.demand == 0 && end != instance.depot()) {
                sets.push_back(graph.minimum_cut(end, instance.depot()).side);
            }
        }
    }
    return sets;
}

/// Fills `chosen` with each node's variable s.
lp::MipModel formulate(const Instance& instance, const ShrunkNetwork& shrunk,
                       std::map<Vertex, std::size_t>& chosen) {
    lp::MipModel model;
    const auto variable_of = [&](Vertex node) {
        if (!chosen.contains(node)) {
            chosen[node] = model.add_integer(0, node == instance.depot() ? 0 : 1);
        }
        return chosen[node];
    };
    // Loads are counted in their common divisor, which keeps the demand row's coefficients small.
    Load unit = instance.capacity();
    for (const Edge& edge : instance.network().required_edges()) {
        unit = std::gcd(unit, edge.demand);
    }
    const auto in_units = [unit](Load load) { return static_cast<double>(load) / static_cast<double>(unit); };
    const double capacity = in_units(instance.capacity());
    const std::size_t vehicles = model.add_integer(
        -2, static_cast<double>(vehicles_for(instance.total_demand(), instance.capacity())));
    lp::Row demand{.terms = {{vehicles, -capacity}}, .lower = 1 - capacity};
    for (const auto& [ends, bundle] : shrunk.bundles()) {
        const std::size_t one = variable_of(ends.first);
        const std::size_t other = variable_of(ends.second);
        lp::Terms touches{{other, 1}};
        if (shrunk.takes_along(ends.first, ends.second, bundle) || ends.first == instance.depot()) {
            model.rows.push_back({.terms = {{other, 1}, {one, -1}}, .lower = 0});
        } else if (shrunk.takes_along(ends.second, ends.first, bundle) || ends.second == instance.depot()) {
            model.rows.push_back({.terms = {{one, 1}, {other, -1}}, .lower = 0});
            touches = {{one, 1}};
        } else if (one != other) {
            const std::size_t only_one = model.add_integer(0, 1);
            model.rows.push_back({.terms = {{only_one, 1}, {one, -1}, {other, 1}}, .lower = 0});
            touches.push_back({only_one, 1});
        }
        model.variables[one].cost -= bundle.passes;
        model.variables[other].cost -= bundle.passes;
        for (const lp::Term& term : touches) {
            model.variables[term.index].cost += 2 * bundle.passes;
            demand.terms.push_back({term.index, in_units(bundle.demand)});
        }
    }
    model.rows.push_back(std::move(demand));
    return model;
}

}  // namespace

std::vector<VertexSet> separate_capacity_cuts(const Instance& instance, Deadheads deadheads,
                                              const Deadline& deadline) {
    ShrunkNetwork shrunk(instance, deadheads);
    std::map<Vertex, std::size_t> chosen;
    const lp::MipModel model = formulate(instance, shrunk, chosen);
    const lp::MipResult result = lp::solve_mip(
        model, {.cutoff = -tolerance::violation, .solutions_kept = sets_from_one_search}, deadline);
    if (result.status == lp::MipStatus::time_limit) {
        throw DeadlineReached();
    }
    std::vector<VertexSet> sets = sets_around_free_edges(instance, deadheads);
    for (const std::vector<double>& values : result.solutions) {
        VertexSet& set = sets.emplace_back(instance.network().vertex_count());
        for (Vertex vertex = 0; vertex < set.size(); ++vertex) {
            const auto variable = chosen.find(shrunk.node_of(vertex));
            set[vertex] = variable != chosen.end() && values[variable->second] > 0.5;
        }
    }
    const auto is_violated = [&](const VertexSet& set) {
        return violation(cut_around(instance, set), deadheads) > tolerance::violation;
    };
    if (result.bound < -certain_violation && std::ranges::none_of(sets, is_violated)) {
        throw DemandsTooLarge();
    }
    return sets;
}

}  // namespace routebench
