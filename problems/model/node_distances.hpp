#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench {

/// Every method for node routing holds a matrix of this size squared.
inline constexpr std::int64_t max_nodes = 50'000;
inline constexpr double max_coordinate = 1e11;

struct Coordinates {
    double x = 0;
    double y = 0;

    bool operator==(const Coordinates&) const = default;
};

/// TSPLIB's kinds of distance (Reinelt, TSPLIB 95, section 2), and one of ours: great_circle is in
/// kilometres, between points whose x is the latitude and y the longitude in decimal degrees.
enum class Metric {
    matrix,
    euclidean,
    manhattan,
    maximum,
    ceiling,
    geographic,
    pseudo_euclidean,
    great_circle
};

/// As TSPLIB spells them, in the order of Metric.
inline constexpr std::array<std::string_view, 8> metric_names{"EXPLICIT", "EUC_2D", "MAN_2D", "MAX_2D",
                                                              "CEIL_2D",  "GEO",    "ATT",    "GREAT_CIRCLE"};

/// The distances between the nodes of a node routing problem.
struct NodeDistances {
    Metric metric = Metric::matrix;
    /// To the nearest whole number. CEIL_2D, GEO and ATT are whole numbers by definition.
    bool rounded = false;
    /// One for each node. With a matrix there may be none.
    std::vector<Coordinates> points{};
    /// By rows, for Metric::matrix.
    std::vector<Cost> matrix{};
    std::size_t node_count = 0;
    /// Down to one decimal, as Solomon's instances are used by exact methods. It excludes `rounded`.
    bool truncated = false;

    /// 0 from a node to itself, whatever the matrix says.
    [[nodiscard]] Cost between(Vertex from, Vertex to) const;
    [[nodiscard]] bool is_symmetric() const;
    /// Throws InputError if a size does not fit node_count, or a number is out of range.
    void validate() const;

    bool operator==(const NodeDistances&) const = default;
};

}  // namespace routebench
