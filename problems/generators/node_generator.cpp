#include "problems/generators/node_generator.hpp"

#include <cmath>

#include <fmt/format.h>

#include "problems/generators/random_demands.hpp"
#include "support/input_error.hpp"

namespace routebench {
namespace {

constexpr std::int64_t side = 100;
constexpr std::size_t most_depots = 3;
constexpr double time_to_serve = 10;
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
    const std::size_t most = has(problem, Feature::asymmetric_distances) ? most_asymmetric_nodes : max_nodes;
    if (shape.vertices < 2 || shape.vertices > most) {
        throw InputError(fmt::format("vertices must be between 2 and {}, not {}", most, shape.vertices));
    }
    const std::size_t depots =
        has(problem, Feature::several_depots) ? std::min(most_depots, shape.vertices / 2) : 1;
    Random random(shape.seed);
    InstanceData data{.name = shape.name,
                      .vertex_count = shape.vertices,
                      .capacity = shape.capacity,
                      .problem = problem,
                      .demands = random_demands(shape.vertices - depots, shape, random),
                      .distances = {.metric = Metric::euclidean,
                                    .rounded = definition_of(problem).defining == Features{Feature::points},
                                    .node_count = shape.vertices,
                                    .truncated = has(problem, Feature::windows)}};
    data.demands.insert(data.demands.begin(), depots, 0);
    for (Vertex node = 0; node < shape.vertices; ++node) {
        data.distances.points.push_back(
            {static_cast<double>(random.between(0, side)), static_cast<double>(random.between(0, side))});
    }
    if (has(problem, Feature::asymmetric_distances)) {
        data.distances = stretched(data.distances, random);
    } else if (has(problem, Feature::several_types)) {
        data.vehicle_types = three_sizes(shape.capacity);
    }
    for (Vertex depot = 0; depots > 1 && depot < depots; ++depot) {
        // Together they have about twice the vehicles that the demand fills.
        const auto count =
            static_cast<std::size_t>(vehicles_for(2 * shape.vehicles, static_cast<Load>(depots)));
        data.vehicle_types.push_back({.capacity = shape.capacity, .count = count, .depot = depot});
    }
    return Instance(std::move(data));
}

Instance with_customer_windows(const Instance& instance, const WindowShape& shape) {
    InstanceData data = instance.data();
    const double horizon = shape.horizon > 0 ? shape.horizon : 3 * side;
    const double width = shape.width > 0 ? shape.width : horizon / 4;
    data.service_times.assign(data.vertex_count, 0);
    data.windows.assign(data.vertex_count, {0, 0});
    Window& depot = data.windows[data.depot];
    Random random(scramble(shape.seed));
    for (const Vertex customer : instance.customers()) {
        Window& window = data.windows[customer];
        window.opens =
            std::ceil(data.distances.between(data.depot, customer)) + std::floor(horizon * random.fraction());
        window.closes = window.opens + std::round(width * (0.5 + random.fraction()));
        data.service_times[customer] = time_to_serve;
        depot.closes = std::max(depot.closes, window.opens + time_to_serve +
                                                  std::ceil(data.distances.between(customer, data.depot)));
    }
    return Instance(std::move(data));
}

}  // namespace routebench
