#pragma once

#include <cstddef>

#include "problems/model/instance.hpp"
#include "solvers/core/graph/shortest_paths.hpp"
#include "solvers/pricing/walks/walk_pricer.hpp"

namespace routebench {

/// What a walk may do between two services.
enum class Deadheading {
    /// Anything: the exact algorithm of section 3.1. O(Q (|E| + |V|) log |V|) with a heap that is not
    /// Fibonacci's.
    free,
    /// Nothing: the three-phase routes of section 3.2's first heuristic. O(Q |E_R|).
    none,
    /// Each deadheaded edge uses one unit of capacity: section 3.2's second heuristic. O(Q |E|).
    charged,
};

/// Cheapest non-elementary routes on the road network (Letchford and Oukil 2009, section 3).
///
/// best(v, q) is the paper's f(v, q): the least reduced cost of a walk from the depot to v that has served
/// load q. Serving raises q, so levels are settled in order: first the paper's g, by the steps that end on
/// the level, and then, if deadheading is free, f by one Dijkstra from all vertices. There are no all-pairs
/// paths.
class SparsePricer final : public WalkPricer {
public:
    SparsePricer(const Instance& instance, Deadheading deadheading, const WalkSettings& settings,
                 const Context& context);

private:
    /// A move that raises the load.
    struct Step {
        Cost cost = 0;
        /// From the start of the level where it ends to the entry where it begins.
        std::ptrdiff_t offset = 0;
        Vertex head = 0;
    };
    struct StepMeaning {
        EdgeId edge = 0;
        Vertex tail = 0;
        std::size_t load = 0;
        bool serves = false;
    };

    void add_steps(EdgeId edge, std::size_t load, bool serves);
    std::vector<Ending> fill(const Duals& duals) override;
    Walk retrace(std::size_t vertex, std::size_t load) override;
    std::span<LastEdge> last_edges(std::size_t load);

    Vertex depot_;
    Dijkstra dijkstra_;
    std::vector<Step> steps_;
    std::vector<StepMeaning> meanings_;
    std::vector<std::vector<std::size_t>> steps_into_;
    /// By level. The heuristics have only level 0.
    std::vector<LastEdge> last_edges_;
};

}  // namespace routebench
