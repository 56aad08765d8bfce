#include "problems/model/node_distances.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "support/input_error.hpp"

namespace routebench {
namespace {

/// TSPLIB writes degrees and minutes as DDD.MM, and prescribes this value of pi.
double radians(double degrees_and_minutes) {
    constexpr double pi = 3.141592;
    const double degrees = std::trunc(degrees_and_minutes);
    return pi * (degrees + 5 * (degrees_and_minutes - degrees) / 3) / 180;
}

Cost geographic_distance(const Coordinates& from, const Coordinates& to) {
    constexpr double earth_radius = 6378.388;
    const double across = std::cos(radians(from.y) - radians(to.y));
    const double apart = std::cos(radians(from.x) - radians(to.x));
    const double together = std::cos(radians(from.x) + radians(to.x));
    const double cosine = std::clamp(0.5 * ((1 + across) * apart - (1 - across) * together), -1.0, 1.0);
    return std::floor(earth_radius * std::acos(cosine) + 1);
}

/// The haversine formula, on a sphere with the earth's mean radius.
Cost great_circle_distance(const Coordinates& from, const Coordinates& to) {
    constexpr double earth_radius = 6371.0088;
    constexpr double degree = std::numbers::pi / 180;
    const double north = std::sin(std::abs(from.x - to.x) * degree / 2);
    const double east = std::sin(std::abs(from.y - to.y) * degree / 2);
    const double haversine =
        north * north + std::cos(from.x * degree) * std::cos(to.x * degree) * east * east;
    return 2 * earth_radius * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

Cost measure(Metric metric, const Coordinates& from, const Coordinates& to) {
    const double across = std::abs(from.x - to.x);
    const double down = std::abs(from.y - to.y);
    const double squared = across * across + down * down;
    switch (metric) {
        case Metric::manhattan:
            return across + down;
        case Metric::maximum:
            return std::max(across, down);
        case Metric::ceiling:
            return std::ceil(std::sqrt(squared));
        case Metric::geographic:
            return geographic_distance(from, to);
        case Metric::pseudo_euclidean:
            return std::ceil(std::sqrt(squared / 10));
        case Metric::great_circle:
            return great_circle_distance(from, to);
        case Metric::euclidean:
        case Metric::matrix:
            break;
    }
    return std::sqrt(squared);
}

}  // namespace

Cost NodeDistances::between(Vertex from, Vertex to) const {
    if (from == to) {
        return 0;
    }
    const Cost distance =
        metric == Metric::matrix ? matrix[from * node_count + to] : measure(metric, points[from], points[to]);
    if (truncated) {
        // A distance such as 0.7 may come out of its square root a hair too small.
        return std::floor(10 * distance * (1 + 1e-14)) / 10;
    }
    return rounded ? std::floor(distance + 0.5) : distance;
}

bool NodeDistances::is_symmetric() const {
    for (Vertex from = 0; metric == Metric::matrix && from < node_count; ++from) {
        for (Vertex to = 0; to < from; ++to) {
            if (between(from, to) != between(to, from)) {
                return false;
            }
        }
    }
    return true;
}

void NodeDistances::validate() const {
    if (node_count < 1 || node_count > max_nodes) {
        throw InputError(fmt::format("there must be between 1 and {} nodes, not {}", max_nodes, node_count));
    }
    const bool listed = metric == Metric::matrix;
    if (matrix.size() != (listed ? node_count * node_count : 0)) {
        throw InputError(fmt::format("the matrix has {} entries for {} nodes", matrix.size(), node_count));
    }
    if (points.size() != node_count && !(listed && points.empty())) {
        throw InputError(fmt::format("there are {} coordinates for {} nodes", points.size(), node_count));
    }
    const auto is_near = [](const Coordinates& point) {
        return std::abs(point.x) <= max_coordinate && std::abs(point.y) <= max_coordinate;
    };
    if (!std::ranges::all_of(matrix, [](Cost cost) { return cost >= 0 && cost <= max_cost; }) ||
        !std::ranges::all_of(points, is_near)) {
        throw InputError("a distance or coordinate is out of range");
    }
}

}  // namespace routebench
