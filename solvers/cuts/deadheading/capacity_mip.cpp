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

/// The loads' common divisor, or a coarser unit if they would add up to more of those than CBC can count.
Load unit_of_load(const Instance& instance) {
    constexpr auto most_units = static_cast<Load>(lp::largest_safe_coefficient / 8);
    Load unit = instance.capacity();
    for (const Edge& edge : instance.network().required_edges()) {
        unit = std::gcd(unit, edge.demand);
    }
    return std::max(unit, std::max(instance.total_demand(), instance.capacity()) / most_units);
}

/// The MIP of separate_capacity_cuts() over a shrunk network.
class CapacityMip {
public:
    CapacityMip(const Instance& instance, Deadheads deadheads)
        : instance_(instance),
          shrunk_(instance, deadheads),
          most_vehicles_(static_cast<double>(vehicles_for(instance.total_demand(), instance.capacity()))),
          vehicles_(model_.add_integer(-2, most_vehicles_)) {
        // Demands are rounded up and the capacity down, so no set seems to need fewer vehicles than it does.
        const Load unit = unit_of_load(instance);
        const Load capacity = instance.capacity() / unit;
        lp::Row row{.terms = {{vehicles_, -static_cast<double>(capacity)}},
                    .lower = static_cast<double>(1 - capacity)};
        for (const auto& [ends, bundle] : shrunk_.bundles()) {
            const Touch& touch = touches_.emplace_back(Touch{add_bundle(ends, bundle), bundle.demand});
            for (const lp::Term& term : touch.terms) {
                row.terms.push_back({term.index, static_cast<double>(vehicles_for(bundle.demand, unit))});
            }
        }
        model_.rows.push_back(std::move(row));
    }

    [[nodiscard]] const lp::MipModel& model() const { return model_; }

    [[nodiscard]] VertexSet set_of(const std::vector<double>& values) {
        VertexSet set(instance_.network().vertex_count());
        for (Vertex vertex = 0; vertex < set.size(); ++vertex) {
            const auto variable = chosen_.find(shrunk_.node_of(vertex));
            set[vertex] = variable != chosen_.end() && values[variable->second] > 0.5;
        }
        return set;
    }

    /// If a solution claims more than the k(T) vehicles that its touched edges T need, this cuts it off by
    /// k <= k(T) + K sum_{e not in T} t_e, where K vehicles carry everything. Returns whether it does.
    bool refute(const std::vector<double>& values) {
        lp::Row row{.terms = {{vehicles_, 1}}};
        Load demand = 0;
        for (const Touch& touch : touches_) {
            if (std::ranges::any_of(touch.terms,
                                    [&](const lp::Term& term) { return values[term.index] > 0.5; })) {
                demand += touch.demand;
            } else if (touch.demand > 0) {
                for (const lp::Term& term : touch.terms) {
                    row.terms.push_back({term.index, -most_vehicles_});
                }
            }
        }
        row.upper = static_cast<double>(vehicles_for(demand, instance_.capacity()));
        if (values[vehicles_] < row.upper + 0.5) {
            return false;
        }
        model_.rows.push_back(std::move(row));
        return true;
    }

private:
    /// The variables that add up to a bundle's t_e.
    struct Touch {
        lp::Terms terms{};
        Load demand = 0;
    };

    std::size_t variable_of(Vertex node) {
        if (!chosen_.contains(node)) {
            chosen_[node] = model_.add_integer(0, node == instance_.depot() ? 0 : 1);
        }
        return chosen_[node];
    }

    /// Adds its rows and costs, and returns its t_e.
    lp::Terms add_bundle(std::pair<Vertex, Vertex> ends, const ShrunkNetwork::Bundle& bundle) {
        const std::size_t one = variable_of(ends.first);
        const std::size_t other = variable_of(ends.second);
        lp::Terms touches{{other, 1}};
        if (shrunk_.takes_along(ends.first, ends.second, bundle) || ends.first == instance_.depot()) {
            model_.rows.push_back({.terms = {{other, 1}, {one, -1}}, .lower = 0});
        } else if (shrunk_.takes_along(ends.second, ends.first, bundle) || ends.second == instance_.depot()) {
            model_.rows.push_back({.terms = {{one, 1}, {other, -1}}, .lower = 0});
            touches = {{one, 1}};
        } else if (one != other) {
            const std::size_t only_one = model_.add_integer(0, 1);
            model_.rows.push_back({.terms = {{only_one, 1}, {one, -1}, {other, 1}}, .lower = 0});
            touches.push_back({only_one, 1});
        }
        model_.variables[one].cost -= bundle.passes;
        model_.variables[other].cost -= bundle.passes;
        for (const lp::Term& term : touches) {
            model_.variables[term.index].cost += 2 * bundle.passes;
        }
        return touches;
    }

    const Instance& instance_;
    ShrunkNetwork shrunk_;
    lp::MipModel model_;
    double most_vehicles_;
    /// The variable k, and each node's s.
    std::size_t vehicles_;
    std::map<Vertex, std::size_t> chosen_;
    std::vector<Touch> touches_;
};

}  // namespace

std::vector<VertexSet> separate_capacity_cuts(const Instance& instance, Deadheads deadheads,
                                              const Deadline& deadline) {
    const auto is_violated = [&](const VertexSet& set) {
        return violation(cut_around(instance, set), deadheads) > tolerance::violation;
    };
    CapacityMip mip(instance, deadheads);
    std::vector<VertexSet> sets = sets_around_free_edges(instance, deadheads);
    while (true) {
        const lp::MipResult result = lp::solve_mip(
            mip.model(), {.cutoff = -tolerance::violation, .solutions_kept = sets_from_one_search}, deadline);
        if (result.status == lp::MipStatus::time_limit) {
            throw DeadlineReached();
        }
        bool refuted = false;
        for (const std::vector<double>& values : result.solutions) {
            sets.push_back(mip.set_of(values));
            refuted = mip.refute(values) || refuted;
        }
        if (std::ranges::any_of(sets, is_violated) || (!refuted && result.bound >= -certain_violation)) {
            return sets;
        }
        if (!refuted) {
            throw DemandsTooLarge();
        }
    }
}

}  // namespace routebench
