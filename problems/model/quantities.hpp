#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

namespace routebench {

/// A cost or distance. Whole numbers are exact up to 2^53, and decimal ones are not truncated.
using Cost = double;
/// A demand or capacity.
using Load = std::int64_t;
/// A vertex, counted from 0 whatever the file's own numbering.
using Vertex = std::size_t;
/// A position in RoadNetwork::edges().
using EdgeId = std::size_t;
/// Something to serve: a customer, or a required edge. Those come first in a network, so the service has its
/// edge's number.
using ServiceId = std::size_t;

inline constexpr Cost infinity = std::numeric_limits<Cost>::infinity();
/// Stands for no vertex, edge or service.
inline constexpr std::size_t no_index = std::numeric_limits<std::size_t>::max();

/// Limits on an instance. They keep every sum of loads inside 64 bits.
inline constexpr std::int64_t max_vertices = 1'000'000;
inline constexpr std::int64_t max_edges = 4'000'000;
inline constexpr Load max_load = 1'000'000'000'000;
inline constexpr Cost max_cost = 1e12;

/// The fewest vehicles that can carry `demand`.
constexpr Load vehicles_for(Load demand, Load capacity) {
    return (demand + capacity - 1) / capacity;
}

}  // namespace routebench
