#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>

#include "problems/model/quantities.hpp"

namespace routebench {

namespace bucket {
struct RankOneCut;
}
namespace robust {
class CapacityIndexedRow;
}

/// What a pricer can charge a route for. A row prices itself: RouteRow::price() passes its dual to the
/// functions that add up to its coefficient, and the pricer takes the dual off the reduced cost for each
/// unit.
///
/// A route *moves* from its depot to its first service, between services, and back.
class RowPricer {
public:
    virtual ~RowPricer() = default;

    /// For each route with this type of vehicle, or with any if it is no_index.
    virtual void per_route(std::size_t /*vehicle_type*/, double /*dual*/) { other_row(); }
    /// For each move with one end in a set, which has a 1 for each of its locations.
    virtual void per_crossing(std::span<const std::uint8_t> /*set*/, double /*dual*/) { other_row(); }
    /// For each move that has a 1 in a matrix of the locations, by rows.
    virtual void per_move(std::span<const std::uint8_t> /*matrix*/, double /*dual*/) { other_row(); }
    /// For each move between two different locations, in either direction.
    virtual void per_move_between(std::size_t /*one*/, std::size_t /*other*/, double /*dual*/) {
        other_row();
    }
    /// For each time that one of the two services directly follows the other.
    virtual void per_succession(ServiceId /*one*/, ServiceId /*other*/, double /*dual*/) { other_row(); }
    /// For each unit of the route's coefficient in the cut, which must outlive the pricer.
    virtual void per_rank_one_unit(const bucket::RankOneCut& /*cut*/, double /*dual*/) { other_row(); }
    /// For each unit of the route's coefficient in a row over capacity-indexed arcs, which must outlive the
    /// pricer.
    virtual void per_indexed_arc(const robust::CapacityIndexedRow& /*row*/, double /*dual*/) { other_row(); }

    /// Stands in for each function that a pricer lacks. It throws, so that no row is priced at zero by
    /// accident.
    virtual void other_row() {
        throw std::logic_error("the master has a kind of row that the pricer cannot charge for");
    }
    /// For each move and each service with one end in a set, of the routes with this type of vehicle.
    virtual void per_passage(std::size_t /*vehicle_type*/, std::span<const std::uint8_t> /*set*/,
                             double /*dual*/) {
        other_row();
    }
};

}  // namespace routebench
