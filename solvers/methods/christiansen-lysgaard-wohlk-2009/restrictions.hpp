#pragma once

#include "solvers/core/column_generation/column.hpp"
#include "solvers/core/column_generation/row_pricer.hpp"
#include "solvers/core/services/services.hpp"

// What the branches of the tree do to the routes. None changes the structure of the pricing.
namespace routebench::stochastic {

/// An orientation may end only with an accumulated expected demand in this range (section 6).
struct LoadRange {
    std::size_t least = 0;
    std::size_t most = no_index;

    [[nodiscard]] bool holds(std::size_t load) const { return least <= load && load <= most; }
};
/// For each orientation.
using LoadRanges = std::vector<LoadRange>;

/// Calls visit(orientation, load after it) on each service of a route.
template <typename Visitor>
void for_each_service(const Services& services, const Column& column, const Visitor& visit) {
    std::size_t load = 0;
    for (const Visit& served : column.visits) {
        const std::size_t orientation = services.index_of(served);
        visit(orientation, load += services.orientations[orientation].demand);
    }
}

/// Calls visit(from, to) on each travel edge of a route.
template <typename Visitor>
void for_each_travel_edge(const Services& services, const Column& column, const Visitor& visit) {
    Location position = Services::depot;
    for (const Visit& served : column.visits) {
        const Orientation& way = services.orientations[services.index_of(served)];
        if (position != way.entry) {
            visit(position, way.entry);
        }
        position = way.exit;
    }
    if (position != Services::depot) {
        visit(position, Services::depot);
    }
}

/// A limit on the travel edges between two vertices, in either direction, or on all at one vertex.
class TravelRow final : public RouteRow {
public:
    static constexpr Location anywhere = no_index;

    /// `services` must outlive the row.
    TravelRow(const Services& services, Location one, Location other, Sense sense, double side)
        : RouteRow(sense, side), services_(services), one_(one), other_(other) {}

    [[nodiscard]] Location one() const { return one_; }
    [[nodiscard]] bool joins_one_with(Location end) const {
        return end != one_ && (other_ == anywhere || other_ == end);
    }
    [[nodiscard]] double coefficient(const Column& column) const override {
        double count = 0;
        for_each_travel_edge(services_, column, [&](Location from, Location to) {
            count += (from == one_ && joins_one_with(to)) || (to == one_ && joins_one_with(from)) ? 1 : 0;
        });
        return count;
    }
    void price(double dual, RowPricer& pricer) const override {
        for (Location end = 0; end < services_.location_count; ++end) {
            if (joins_one_with(end)) {
                pricer.per_move_between(one_, end, dual);
            }
        }
    }

private:
    const Services& services_;
    Location one_;
    Location other_;
};

}  // namespace routebench::stochastic
