#pragma once

#include <cstdint>

#include "solvers/cuts/crossing/crossing_row.hpp"
#include "solvers/methods/bcp/deadhead_paths.hpp"

// The branches that only `bcp` has. It also branches with FleetRow and CrossingRow. Each counts a route and
// its reverse alike, which labelling with one search for both directions relies on.
namespace routebench::bcp {

/// A branch on how often the moves' paths use one edge of the roads.
class DeadheadRow final : public RouteRow {
public:
    /// `services` must outlive the row.
    DeadheadRow(const Services& services, const DeadheadPaths& paths, EdgeId edge, Sense sense, double side);

    [[nodiscard]] bool counts(Location from, Location to) const {
        return uses_[from * services_.location_count + to] != 0;
    }
    [[nodiscard]] double coefficient(const Column& column) const override;
    void price(double dual, RowPricer& pricer) const override;

private:
    const Services& services_;
    std::vector<std::uint8_t> uses_;
};

/// A branch: two services follow each other, in either order, or they do not.
class FollowRow final : public RouteRow {
public:
    FollowRow(ServiceId one, ServiceId other, bool follow)
        : RouteRow(follow ? Sense::at_least : Sense::at_most, follow ? 1 : 0), one_(one), other_(other) {}

    [[nodiscard]] ServiceId one() const { return one_; }
    [[nodiscard]] ServiceId other() const { return other_; }

    [[nodiscard]] double coefficient(const Column& column) const override;
    void price(double dual, RowPricer& pricer) const override;

private:
    ServiceId one_;
    ServiceId other_;
};

}  // namespace routebench::bcp
