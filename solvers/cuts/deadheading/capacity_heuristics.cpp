#include "solvers/cuts/deadheading/capacity_heuristics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

#include "solvers/tolerances.hpp"
#include "support/disjoint_sets.hpp"

namespace routebench {
namespace {

constexpr std::array demand_factors{1.0, 1.01, 1.02, 1.03, 1.04, 1.05, 1.07, 1.1, 1.15, 1.2, 1.3, 1.5};

// Each tabu search draws its credit and its tenure from these ranges, so that searches from one start differ.
constexpr double least_credit = 0.3;
constexpr std::size_t shortest_tenure = 2;
constexpr std::size_t longest_tenure = 9;
constexpr std::size_t steps_per_vertex = 2;

/// A set of vertices with the passes across its border and the demand that it touches, kept up to date, as is
/// what moving each vertex in or out would change.
class MovingSet {
public:
    MovingSet(const Instance& instance, Deadheads deadheads, const VertexSet& start)
        : instance_(instance), deadheads_(deadheads), set_(start.size()), changes_(start.size()) {
        for (Vertex vertex = 0; vertex < start.size(); ++vertex) {
            refresh(vertex);
        }
        for (Vertex vertex = 0; vertex < start.size(); ++vertex) {
            if (start[vertex]) {
                move(vertex);
            }
        }
    }

    [[nodiscard]] const VertexSet& set() const { return set_; }
    [[nodiscard]] bool is_on_border(Vertex vertex) const { return changes_[vertex].on_border; }
    [[nodiscard]] Load vehicles() const { return vehicles_for(demand_, instance_.capacity()); }
    [[nodiscard]] double violation() const { return 2 * static_cast<double>(vehicles()) - border_; }
    /// How much moving `vertex` shortens the border, with some credit for its demand.
    [[nodiscard]] double attraction(Vertex vertex, double credit) const {
        return credit * static_cast<double>(changes_[vertex].demand) /
                   static_cast<double>(instance_.capacity()) -
               changes_[vertex].border;
    }

    /// The violation after moving `vertex`, with some credit for demand that does not yet fill another
    /// vehicle.
    [[nodiscard]] double score(Vertex vertex, double credit) const {
        const double fill = static_cast<double>(demand_ + changes_[vertex].demand) /
                            static_cast<double>(instance_.capacity());
        return 2 * ((1 - credit) * std::ceil(fill) + credit * fill) - border_ - changes_[vertex].border;
    }

    void move(Vertex vertex) {
        border_ += changes_[vertex].border;
        demand_ += changes_[vertex].demand;
        set_[vertex] = !set_[vertex];
        refresh(vertex);
        for (const Link& link : instance_.network().links(vertex)) {
            refresh(link.to);
        }
    }

private:
    struct Change {
        double border = 0;
        Load demand = 0;
        bool on_border = false;
    };

    void refresh(Vertex vertex) {
        const RoadNetwork& network = instance_.network();
        Change change;
        Load twice_own_demand = 0;
        for (const Link& link : network.links(vertex)) {
            if (link.to == vertex) {
                twice_own_demand += network.edge(link.edge).demand;
                continue;
            }
            const bool crosses = set_[link.to] != set_[vertex];
            change.border += (crosses ? -1 : 1) * passes(network, deadheads_, link.edge);
            change.on_border = change.on_border || crosses;
            twice_own_demand += set_[link.to] ? 0 : 2 * network.edge(link.edge).demand;
        }
        change.demand = (set_[vertex] ? -twice_own_demand : twice_own_demand) / 2;
        changes_[vertex] = change;
    }

    const Instance& instance_;
    Deadheads deadheads_;
    VertexSet set_;
    std::vector<Change> changes_;
    double border_ = 0;
    Load demand_ = 0;
};

/// The most violated set on one walk, if any is.
std::optional<VertexSet> tabu_search(const Instance& instance, MovingSet current, Random& random) {
    const std::size_t count = instance.network().vertex_count();
    const double credit = least_credit + (1 - least_credit) * random.fraction();
    const std::size_t tenure = shortest_tenure + random.below(longest_tenure - shortest_tenure + 1);
    std::vector<std::size_t> free_from(count);
    std::optional<VertexSet> best;
    double best_violation = tolerance::violation;
    for (std::size_t step = 0; step < steps_per_vertex * count; ++step) {
        Vertex chosen = no_index;
        double chosen_score = -infinity;
        for (Vertex vertex = 0; vertex < count; ++vertex) {
            if (current.is_on_border(vertex) && free_from[vertex] <= step && vertex != instance.depot()) {
                const double score = current.score(vertex, credit);
                if (score > chosen_score) {
                    chosen = vertex;
                    chosen_score = score;
                }
            }
        }
        if (chosen == no_index) {
            continue;
        }
        current.move(chosen);
        free_from[chosen] = step + tenure + random.below(tenure);
        if (current.violation() > best_violation) {
            best_violation = current.violation() + tolerance::violation;
            best = current.set();
        }
    }
    return best;
}

}  // namespace

std::vector<VertexSet> component_sets(const Instance& instance, Deadheads deadheads) {
    const RoadNetwork& network = instance.network();
    std::vector<VertexSet> sets;
    for (const bool with_required : {false, true}) {
        DisjointSets components(network.vertex_count());
        for (EdgeId edge = 0; edge < deadheads.size(); ++edge) {
            if ((with_required ? passes(network, deadheads, edge) : deadheads[edge]) > tolerance::violation) {
                components.join(network.edge(edge).from, network.edge(edge).to);
            }
        }
        std::map<Vertex, VertexSet> by_root;
        for (Vertex vertex = 0; vertex < network.vertex_count(); ++vertex) {
            by_root.try_emplace(components.find(vertex), network.vertex_count()).first->second[vertex] = true;
        }
        for (auto& [root, set] : by_root) {
            if (set[instance.depot()]) {
                set.flip();
            }
            sets.push_back(std::move(set));
        }
    }
    return sets;
}

std::vector<VertexSet> fractional_capacity_sets(const Instance& instance, Deadheads deadheads) {
    // Twice the demand that S touches is that of its vertices' edges plus that of its border. So the border's
    // passes, less 2 D(S) / Q, are a cut in a graph with a source that feeds each vertex its edges' demand.
    const RoadNetwork& network = instance.network();
    const Vertex source = network.vertex_count();
    std::vector<VertexSet> sets;
    for (const double factor : demand_factors) {
        CutGraph graph(source + 1);
        std::vector<double> fed(source);
        for (EdgeId id = 0; id < deadheads.size(); ++id) {
            const Edge& edge = network.edge(id);
            const double share =
                factor * static_cast<double>(edge.demand) / static_cast<double>(instance.capacity());
            graph.add_edge(edge.from, edge.to, passes(network, deadheads, id) - share);
            fed[edge.from] += share;
            fed[edge.to] += share;
        }
        for (Vertex vertex = 0; vertex < source; ++vertex) {
            graph.add_edge(source, vertex, fed[vertex]);
        }
        sets.push_back(graph.minimum_cut(source, instance.depot()).side);
        sets.back().pop_back();
    }
    return sets;
}

std::vector<VertexSet> grown_sets(const Instance& instance, Deadheads deadheads, Random& random,
                                  const Deadline& deadline) {
    const std::size_t count = instance.network().vertex_count();
    std::vector<VertexSet> sets;
    const MovingSet empty(instance, deadheads, VertexSet(count));
    for (Vertex seed = 0; seed < count; ++seed) {
        deadline.check();
        const double credit = 2 * random.fraction();
        MovingSet current = empty;
        std::map<Load, std::pair<double, VertexSet>> best;
        for (Vertex next = seed; next != instance.depot();) {
            current.move(next);
            if (auto& [violation, set] = best[current.vehicles()];
                current.violation() > violation + tolerance::violation) {
                violation = current.violation();
                set = current.set();
            }
            next = instance.depot();
            double most = -infinity;
            for (Vertex vertex = 0; vertex < count; ++vertex) {
                if (current.attraction(vertex, credit) > most && !current.set()[vertex] &&
                    vertex != instance.depot()) {
                    most = current.attraction(vertex, credit);
                    next = vertex;
                }
            }
        }
        for (auto& [vehicles, found] : best) {
            if (found.first > 0) {
                sets.push_back(std::move(found.second));
            }
        }
    }
    return sets;
}

std::vector<VertexSet> plain_tabu_starts(const Instance& instance) {
    const std::size_t count = instance.network().vertex_count();
    std::vector<VertexSet> starts;
    for (Vertex vertex = 0; vertex < count; ++vertex) {
        starts.emplace_back(count)[vertex] = true;
    }
    starts[instance.depot()].flip();
    return starts;
}

std::vector<VertexSet> tabu_search_sets(const Instance& instance, Deadheads deadheads,
                                        const std::vector<VertexSet>& starts, Random& random,
                                        const Deadline& deadline) {
    std::vector<VertexSet> sets;
    for (const VertexSet& start : starts) {
        deadline.check();
        if (std::optional<VertexSet> set =
                tabu_search(instance, MovingSet(instance, deadheads, start), random)) {
            sets.push_back(std::move(*set));
        }
    }
    return sets;
}

}  // namespace routebench
