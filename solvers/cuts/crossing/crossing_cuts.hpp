#pragma once

#include <map>

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/cuts/crossing/crossing_row.hpp"
#include "solvers/cuts/deadheading/vertex_set_cut.hpp"
#include "support/random.hpp"

namespace routebench {

/// Rounded capacity cuts (Laporte and Nobert 1983) and odd cuts (Belenguer and Benavent 2003) on the moves
/// across a set S of locations without a depot:
///
///     capacity    x(delta(S)) >= 2 k(S) - |delta_R(S)|                       dual >= 0
///     odd         x(delta(S)) >= 1             if |delta_R(S)| is odd        dual >= 0
///
/// delta_R(S) are the streets to serve with one end in S, and k(S) the vehicles of the largest capacity that
/// the services with an end in S fill, at least 1. Every route begins and ends outside S, so it crosses the
/// border an even number of times, by moves and by serving, and at least twice if it serves there. That holds
/// for any costs, one-way streets, fleet and depots.
///
/// With its depots as one vertex, its customers as loops and its moves as deadheading, every problem's
/// solution is one of an undirected CARP. So the sets come from SetSeparation.
class CrossingCuts {
public:
    using Cut = std::shared_ptr<const CrossingRow>;
    /// How often vehicles move between two vertices, in either direction.
    using Flows = std::map<std::pair<Vertex, Vertex>, double>;

    /// The references must outlive this object.
    CrossingCuts(const Instance& instance, const Services& services, bool capacity_cuts, bool odd_cuts,
                 const Context& context);

    /// The cut around a set, without any depots in it. Null if it says nothing, or its family is off.
    [[nodiscard]] Cut cut_for(const VertexSet& locations) const;
    /// The cut whose border on the instance's roads is the row's edges.
    [[nodiscard]] Cut lifted(const lp::Row& road_cut) const;
    /// Violated cuts, most violated first. Throws DeadlineReached.
    std::vector<SharedRow> separate(const std::vector<RouteValue>& solution);
    /// The same for the flows of any model.
    std::vector<Cut> separate(const Flows& flows);
    /// A location's vertex: all depots are 0.
    [[nodiscard]] Vertex vertex_at(Location location) const { return is_depot_[location] ? 0 : location; }

private:
    const Instance& instance_;
    const Services& services_;
    bool capacity_cuts_;
    bool odd_cuts_;
    const Context& context_;
    Random random_;
    std::vector<bool> is_depot_;
    /// The services as required edges.
    InstanceData plain_;
    std::optional<Instance> services_only_;
    std::map<VertexSet, Cut> pool_;
};

}  // namespace routebench
