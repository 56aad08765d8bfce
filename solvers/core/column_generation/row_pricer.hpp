#pragma once

#include <cstdint>
#include <span>

#include "problems/model/quantities.hpp"

namespace routebench {

namespace bucket {
struct RankOneCut;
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
    virtual void per_route(std::size_t vehicle_type, double dual) = 0;
    /// For each move with one end in a set, which has a 1 for each of its locations.
    virtual void per_crossing(std::span<const std::uint8_t> set, double dual) = 0;
    /// For each move that has a 1 in a matrix of the locations, by rows.
    virtual void per_move(std::span<const std::uint8_t> matrix, double dual) = 0;
    /// For each time that one of the two services directly follows the other.
    virtual void per_succession(ServiceId one, ServiceId other, double dual) = 0;
    /// For each unit of the route's coefficient in the cut, which must outlive the pricer.
    virtual void per_rank_one_unit(const bucket::RankOneCut& cut, double dual) = 0;
};

}  // namespace routebench
