#include "problems/generators/node_generator.hpp"

#include <cmath>

#include <fmt/format.h>

#include "problems/generators/random_demands.hpp"
#include "support/input_error.hpp"

namespace routebench {
namespace {

constexpr std::int64_t side = 100;
constexpr double most_stretch = 0.5;
/// An explicit matrix for more nodes would not fit in a file that we can read.
constexpr std::size_t most_asymmetric_nodes = 5000;

NodeDistances stretched(const NodeDistances& plain, Random& random) {
    NodeDistances distances{.points = plain.points, .node_count = plain.node_count};
    for (Vertex from = 0; from < plain.node_count; ++from) {
        for (Vertex to = 0; to < plain.node_count; ++to) {
            distances.matrix.push_back(
                std::round(plain.between(from, to) * (1 + most_stretch * random.fraction())));
        }
    }
    return distances;
}

/// A larger vehicle costs more for each unit that it carries, and makes up for it by fewer trips.
std::vector<VehicleType> three_sizes(Load capacity) {
    return {{.capacity = vehicles_for(capacity, 3), .fixed_cost = 20},
            {.capacity = vehicles_for(2 * capacity, 3), .fixed_cost = 55, .unit_cost = 1.125},
            {.capacity = capacity, .fixed_cost = 100, .unit_cost = 1.25}};
}

}  // namespace

Instance generate_nodes(Problem problem, const CarpShape& shape) {
    const std::size_t most = problem == Problem::acvrp ? most_asymmetric_nodes : max_nodes;
    if (shape.vertices < 2 || shape.vertices > most) {
        throw InputError(fmt::format("vertices must be between 2 and {}, not {}", most, shape.vertices));
    }
    Random random(shape.seed);
    InstanceData data{
        .name = shape.name,
        .vertex_count = shape.vertices,
        .capacity = shape.capacity,
        .problem = problem,
        .demands = random_demands(shape.vertices - 1, shape, random),
        .distances = {
            .metric = Metric::euclidean, .rounded = problem == Problem::cvrp, .node_count = shape.vertices}};
    data.demands.insert(data.demands.begin(), 0);
    for (Vertex node = 0; node < shape.vertices; ++node) {
        data.distances.points.push_back(
            {static_cast<double>(random.between(0, side)), static_cast<double>(random.between(0, side))});
    }
    if (problem == Problem::acvrp) {
        data.distances = stretched(data.distances, random);
    } else if (problem == Problem::hfvrp) {
        data.vehicle_types = three_sizes(shape.capacity);
    }
    return Instance(std::move(data));
}

}  // namespace routebench
