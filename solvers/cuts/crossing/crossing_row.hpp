#pragma once

#include <cstdint>

#include "solvers/core/column_generation/column.hpp"
#include "solvers/core/services/services.hpp"

namespace routebench {

/// For each location, 1 if it is in the set.
using LocationSet = std::vector<std::uint8_t>;

/// Calls visit(from, to) on each of a route's *moves*: from its depot to its first service, between services,
/// and back. A move may have no length, and an open route has a last move too, which is free.
template <typename Visitor>
void for_each_move(const Services& services, const Column& column, const Visitor& visit) {
    const Location depot = services.vehicles[column.vehicle_type].depot;
    Location position = depot;
    for (const Visit& own : column.visits) {
        const Orientation& orientation = services.orientations[services.index_of(own)];
        visit(position, orientation.entry);
        position = orientation.exit;
    }
    visit(position, depot);
}

/// A row on x(delta(S)), the moves with one end in a set S of locations: a capacity or odd cut, or a branch
/// on a vertex's degree. A move that only passes through S does not count, so a cut is stronger than the same
/// on the roads.
class CrossingRow final : public RouteRow {
public:
    /// `services` must outlive the row.
    CrossingRow(const Services& services, LocationSet set, Sense sense, double side)
        : RouteRow(sense, side), services_(services), set_(std::move(set)) {}

    [[nodiscard]] const LocationSet& set() const { return set_; }
    [[nodiscard]] double coefficient(const Column& column) const override;
    void price(double dual, RowPricer& pricer) const override;

private:
    const Services& services_;
    LocationSet set_;
};

}  // namespace routebench
