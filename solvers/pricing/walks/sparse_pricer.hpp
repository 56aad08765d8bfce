#pragma once

#include <cstddef>

#include "problems/model/instance.hpp"
#include "solvers/core/graph/shortest_paths.hpp"
#include "solvers/pricing/walks/walk_pricer.hpp"

namespace routebench {

/// What a walk may do between two services.
enum class Deadheading {
    /// Anything: the exact algorithm of section 3.1. O(Q (|E| + |V|) log |V|) with our four-way heap,
    /// where Theorem 1 has a Fibonacci heap.
    free,
    /// Nothing: the three-phase routes of section 3.2's first heuristic. O(Q |E_R|).
    none,
    /// Each deadheaded edge uses one unit of capacity: section 3.2's second heuristic. O(Q |E|).
    charged,
};

/// Cheapest non-elementary routes on the road network (Letchford and Oukil 2009, section 3).
///
/// best(v, q) is the paper's f(v, q): the least reduced cost of a walk from the depot to v that has served
/// load q. With sp for the cost of a shortest path, section 3.1 has
///
///     g(j, q) = min over required edges {i, j} of f(i, q - q_ij) + c_ij - pi_ij
///     f(i, q) = min over j of g(j, q) + sp(j, i)
///
/// Serving raises q, so levels are settled in order, and f takes one Dijkstra from all vertices at once.
/// There are no all-pairs paths. The heuristics of section 3.2 have f = g, and add the way back to the depot
/// last.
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
    /// What a step does on the network. Only retracing reads it, so it is kept apart from the inner loop.
    struct StepEdge {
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
    std::vector<StepEdge> step_edges_;
    std::vector<std::vector<std::size_t>> steps_into_;
    /// By level. The heuristics have only level 0.
    std::vector<LastEdge> last_edges_;
};

}  // namespace routebench
