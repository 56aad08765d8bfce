#pragma once

#include <map>

#include "solvers/core/column_generation/master.hpp"
#include "solvers/cuts/deadheading/vertex_set_cut.hpp"
#include "solvers/methods/bcp/rows.hpp"
#include "support/random.hpp"

namespace routebench::bcp {

/// Rounded capacity cuts and odd cuts on the moves across a set of locations without a depot.
///
/// With its depots as one vertex, its customers as loops and its moves as deadheading, every problem's
/// solution is one of an undirected CARP. So the inequalities and the separation are those of `one-index`.
class CrossingCuts {
public:
    /// The references must outlive this object.
    CrossingCuts(const Instance& instance, const Services& services, bool capacity_cuts, bool odd_cuts,
                 const Context& context);

    /// The cut around a set, without any depots in it. Null if it says nothing, or its family is off.
    [[nodiscard]] SharedRow cut_for(const VertexSet& locations) const;
    /// The cut whose border on the instance's roads is the row's edges.
    [[nodiscard]] SharedRow lifted(const lp::Row& road_cut) const;
    /// Violated cuts, most violated first. Throws DeadlineReached.
    std::vector<SharedRow> separate(const std::vector<Share>& shares);

private:
    [[nodiscard]] Vertex vertex_at(Location location) const { return is_depot_[location] ? 0 : location; }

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
    std::map<VertexSet, SharedRow> pool_;
};

}  // namespace routebench::bcp
