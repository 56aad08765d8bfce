#pragma once

#include <cstdint>
#include <vector>

#include "problems/model/road_network.hpp"
#include "solvers/deadline.hpp"

namespace routebench {

/// Exact shortest-path lengths on a road network, without a matrix: pruned landmark labelling (Akiba, Iwata
/// and Yoshida 2013).
///
/// Each vertex has a label of hubs with their distances, so that for any u and v
///
///     d(u, v) = min over the common hubs h of d(u, h) + d(h, v).
///
/// A query takes time linear in the two labels, which hold a few dozen hubs on roads.
class HubLabels {
public:
    /// Throws DeadlineReached.
    HubLabels(const RoadNetwork& network, const Deadline& deadline);

    /// Infinite if there is no way. Quickest when `from` is that of the last call.
    [[nodiscard]] Cost between(Vertex from, Vertex to);
    [[nodiscard]] bool is_symmetric() const { return arriving_.empty(); }

private:
    struct Hub {
        Cost distance = 0;
        std::uint32_t rank = 0;
    };
    using Label = std::vector<Hub>;

    /// Makes `spread_` hold this label, in place of the last one.
    void spread(const Label& label);
    /// The shortest way through a hub of both this label and the one that is spread.
    [[nodiscard]] Cost meet(const Label& label) const;

    /// For each vertex, the distances to its hubs.
    std::vector<Label> leaving_;
    /// Those from its hubs. Empty without one-way streets.
    std::vector<Label> arriving_;
    /// One label's distance for each rank, and infinity for the hubs that it lacks.
    std::vector<Cost> spread_;
    const Label* spread_label_ = nullptr;
};

}  // namespace routebench
