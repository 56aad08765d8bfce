#pragma once

#include <cstdint>

#include "solvers/core/column_generation/column.hpp"
#include "solvers/core/services/services.hpp"
#include "solvers/methods/bcp/deadhead_paths.hpp"
#include "solvers/pricing/labelling/route_memory.hpp"

// The cuts and branches of `bcp`. A route *moves* from its depot to its first service, between services, and
// back; a move may have no length.
namespace routebench::bcp {

using bucket::RankOneCut;
/// For each location, 1 if it is in the set.
using LocationSet = std::vector<std::uint8_t>;

/// Calls visit(from, to) on each of a route's moves.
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

/// Counts the moves with one end in a set: a capacity or odd cut, or a branch on a vertex's degree. A move
/// that only passes through the set does not count, so it is stronger than the same row on the roads.
class CrossingRow final : public RouteRow {
public:
    /// `services` must outlive the row.
    CrossingRow(const Services& services, LocationSet set, Sense sense, double side)
        : RouteRow(sense, side), services_(services), set_(std::move(set)) {}

    [[nodiscard]] const LocationSet& set() const { return set_; }
    [[nodiscard]] double coefficient(const Column& column) const override;

private:
    const Services& services_;
    LocationSet set_;
};

/// A branch on how often the moves' paths use one edge of the roads.
class DeadheadRow final : public RouteRow {
public:
    /// `services` must outlive the row.
    DeadheadRow(const Services& services, const DeadheadPaths& paths, EdgeId edge, Sense sense, double side);

    [[nodiscard]] bool counts(Location from, Location to) const {
        return uses_[from * services_.location_count + to] != 0;
    }
    [[nodiscard]] double coefficient(const Column& column) const override;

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

private:
    ServiceId one_;
    ServiceId other_;
};

/// The Chvátal-Gomory cut of its members' rows, which its limited memory can only weaken.
class RankOneRow final : public RouteRow {
public:
    RankOneRow(RankOneCut cut, std::size_t service_count);

    [[nodiscard]] const RankOneCut& cut() const { return cut_; }
    [[nodiscard]] double coefficient(const Column& column) const override;

private:
    RankOneCut cut_;
    /// For each service; -1 outside the memory.
    std::vector<std::int8_t> weights_;
};

}  // namespace routebench::bcp
