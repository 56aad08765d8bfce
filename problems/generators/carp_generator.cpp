#include "problems/generators/carp_generator.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "problems/generators/random_demands.hpp"
#include "support/disjoint_sets.hpp"
#include "support/input_error.hpp"

namespace routebench {
namespace {

/// The distance between grid points, before they are jittered by up to as much.
constexpr std::int64_t spacing = 10;

struct Point {
    std::int64_t x = 0;
    std::int64_t y = 0;
};

void validate(const CarpShape& shape) {
    if (shape.vertices < 2 || shape.vertices > max_vertices) {
        throw InputError(
            fmt::format("vertices must be between 2 and {}, not {}", max_vertices, shape.vertices));
    }
    const std::size_t most_edges =
        std::min<std::size_t>(shape.vertices * (shape.vertices - 1) / 2, max_edges);
    if (shape.edges < shape.vertices - 1 || shape.edges > most_edges) {
        throw InputError(fmt::format("a connected network of {} vertices has {} to {} edges, not {}",
                                     shape.vertices, shape.vertices - 1, most_edges, shape.edges));
    }
    if (shape.required_edges > shape.edges) {
        throw InputError(
            fmt::format("{} of only {} edges cannot be required", shape.required_edges, shape.edges));
    }
}

/// All pairs of points at most `reach` rows and columns apart, shortest first.
std::vector<Edge> nearby_pairs(const std::vector<Point>& points, std::size_t width, std::size_t reach) {
    std::vector<Edge> pairs;
    for (Vertex from = 0; from < points.size(); ++from) {
        const std::size_t column = from % width;
        for (std::size_t row = from / width; row <= from / width + reach; ++row) {
            const Vertex first = std::max(from + 1, row * width + column - std::min(column, reach));
            const Vertex end = std::min(points.size(), row * width + std::min(width, column + reach + 1));
            for (Vertex to = first; to < end; ++to) {
                const std::int64_t across = points[from].x - points[to].x;
                const std::int64_t down = points[from].y - points[to].y;
                const Cost length = std::round(std::sqrt(static_cast<double>(across * across + down * down)));
                pairs.push_back({.from = from, .to = to, .cost = length});
            }
        }
    }
    std::ranges::stable_sort(pairs, {}, &Edge::cost);
    return pairs;
}

std::vector<Edge> draw_edges(const CarpShape& shape, Random& random) {
    const auto width = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(shape.vertices))));
    std::vector<Point> points(shape.vertices);
    for (Vertex vertex = 0; vertex < points.size(); ++vertex) {
        points[vertex].x =
            static_cast<std::int64_t>(vertex % width) * spacing + random.between(0, spacing - 1);
        points[vertex].y =
            static_cast<std::int64_t>(vertex / width) * spacing + random.between(0, spacing - 1);
    }
    std::vector<Edge> pairs;
    for (std::size_t reach = 1; pairs.size() < shape.edges; reach *= 2) {
        pairs = nearby_pairs(points, width, reach);
    }
    DisjointSets components(shape.vertices);
    std::size_t spare = shape.edges - (shape.vertices - 1);
    std::vector<Edge> edges;
    for (const Edge& pair : pairs) {
        if (components.join(pair.from, pair.to)) {
            edges.push_back(pair);
        } else if (spare > 0) {
            --spare;
            edges.push_back(pair);
        }
    }
    return edges;
}

}  // namespace

Instance generate_carp(const CarpShape& shape) {
    validate(shape);
    Random random(shape.seed);
    std::vector<Edge> edges = draw_edges(shape, random);
    random.shuffle(edges);

    const std::vector<Load> demands = random_demands(shape.required_edges, shape, random);
    for (std::size_t index = 0; index < demands.size(); ++index) {
        edges[index].required = true;
        edges[index].demand = demands[index];
    }
    std::ranges::sort(edges, {}, [](const Edge& edge) { return std::pair(edge.from, edge.to); });
    return Instance({.name = shape.name,
                     .vertex_count = shape.vertices,
                     .edges = std::move(edges),
                     .capacity = shape.capacity});
}

}  // namespace routebench
