#include "tests/helpers/random_problems.hpp"

#include "problems/generators/window_generator.hpp"
#include "support/random.hpp"

namespace routebench::test {
namespace {

Load random_demand(Load capacity, Random& random) {
    return random.below(15) == 0 ? 0 : random.between(1, (capacity + 1) / 2);
}

void add_customers(InstanceData& data, std::size_t services, Cost step, Random& random) {
    const std::size_t count = services + 1;
    data.vertex_count = count;
    data.depot = random.below(count);
    data.distances.node_count = count;
    const bool symmetric =
        data.problem == Problem::cvrp || (data.problem != Problem::acvrp && random.below(3) > 0);
    if (symmetric && random.below(2) == 0) {
        data.distances.metric = Metric::euclidean;
        data.distances.rounded = step == 1;
    } else {
        data.distances.matrix.resize(count * count);
    }
    for (Vertex from = 0; from < count; ++from) {
        data.demands.push_back(from == data.depot ? 0 : random_demand(data.capacity, random));
        if (data.distances.metric == Metric::euclidean) {
            data.distances.points.push_back({40 * random.fraction(), 40 * random.fraction()});
            continue;
        }
        for (Vertex to = 0; to < from; ++to) {
            const Cost there = step * static_cast<double>(random.below(40));
            data.distances.matrix[from * count + to] = there;
            data.distances.matrix[to * count + from] =
                symmetric ? there : step * static_cast<double>(random.below(40));
        }
    }
    for (std::size_t type = data.problem == Problem::hfvrp ? 2 + random.below(2) : 0; type > 0; --type) {
        data.vehicle_types.push_back(
            {type == 1 ? data.capacity : random.between(1, data.capacity),
             static_cast<double>(random.below(30)),
             random.below(2) == 0 ? 1 : 0.5 * static_cast<double>(random.between(1, 4)),
             random.below(3) == 0 ? 1 + random.below(3) : unlimited, data.depot});
    }
}

void add_customer_windows(InstanceData& data, Random& random) {
    for (Vertex node = 0; node < data.vertex_count; ++node) {
        const auto opens = static_cast<double>(random.below(80));
        const bool is_depot = node == data.depot;
        data.windows.push_back(is_depot ? Window{0, 170}
                                        : Window{opens, opens + static_cast<double>(random.between(40, 70))});
        data.service_times.push_back(is_depot ? 0 : static_cast<double>(random.below(10)));
    }
}

/// One customer becomes a depot. Half of these instances limit a route's duration.
void add_second_depot(InstanceData& data, Random& random) {
    const Vertex second = (data.depot + 1) % data.vertex_count;
    data.demands[second] = 0;
    data.vehicle_types = {{data.capacity, 0, 1, unlimited, data.depot},
                          {data.capacity, 0, 1, 1 + random.below(2), second}};
    data.max_duration = random.below(2) == 0 ? infinity : static_cast<double>(random.between(50, 90));
}

/// A ring, so that one-way streets leave it connected, and chords.
void add_streets(InstanceData& data, std::size_t services, Cost step, Random& random) {
    const std::size_t count = 3 + random.below(services - 2);
    const bool directed = has(data.problem, Feature::one_way_links);
    const bool mixed = random.below(2) == 0;
    data.vertex_count = count;
    data.depot = random.below(count);
    for (Vertex vertex = 0; vertex < count; ++vertex) {
        data.edges.push_back({vertex, (vertex + 1) % count});
    }
    for (const std::size_t edges = services + random.below(4); data.edges.size() < edges;) {
        data.edges.push_back({random.below(count), random.below(count)});
    }
    random.shuffle(data.edges);
    for (EdgeId index = 0; index < data.edges.size(); ++index) {
        Edge& edge = data.edges[index];
        edge.cost = step * static_cast<double>(random.below(20));
        edge.required = index < services;
        edge.demand = edge.required ? random_demand(data.capacity, random) : 0;
        edge.one_way = directed && (!mixed || random.below(2) == 0);
        if (directed && mixed && edge.required && random.below(3) == 0) {
            edge.service_cost = step * static_cast<double>(random.below(20));
        }
    }
    const Cost dumping = directed && random.below(4) == 0 ? 7 : 0;
    const std::size_t depots = directed ? 1 + random.below(3) : 0;
    for (std::size_t depot = 0; depot < depots; ++depot) {
        const std::size_t vehicles = depots == 1 ? unlimited : 1 + random.below(2);
        data.vehicle_types.push_back({data.capacity, dumping, 1, vehicles, (data.depot + depot) % count});
    }
}

}  // namespace

Instance random_problem(Problem problem, std::size_t services, std::uint64_t seed) {
    Random random(scramble(seed) + static_cast<std::uint64_t>(problem));
    InstanceData data{.name = "random", .capacity = random.between(4, 30)};
    data.problem = problem == Problem::carp_tw ? Problem::carp : problem;
    const Cost step = random.below(4) == 0 ? 0.37 : 1;
    (is_node_routing(problem) ? add_customers : add_streets)(
        data, services + (problem == Problem::mdvrp ? 1 : 0), step, random);
    if (problem == Problem::vrptw) {
        add_customer_windows(data, random);
    } else if (problem == Problem::mdvrp) {
        add_second_depot(data, random);
    } else if (problem == Problem::mcgrp) {
        Edge& street = data.edges.front();
        const Edge vertex = Edge::required_vertex(street.to, street.demand);
        street = {.from = street.from, .to = street.to, .cost = street.cost, .one_way = street.one_way};
        data.edges.push_back(vertex);
    }
    const Instance free(data);
    if (problem == Problem::carp_tw) {
        return with_random_windows(free, {static_cast<double>(random.between(20, 200)),
                                          static_cast<double>(random.between(5, 120)),
                                          {1, 2},
                                          seed});
    }
    if (is_node_routing(problem) || (problem == Problem::md_carp && free.vehicle_types().size() == 1)) {
        const std::size_t rule = random.below(3);
        data.fleet = rule == 0                               ? FleetRule::free
                     : rule == 1 && is_node_routing(problem) ? FleetRule::exact
                                                             : FleetRule::at_most;
        const auto least = static_cast<std::size_t>(vehicles_for(free.total_demand(), data.capacity));
        data.vehicles = rule == 0 ? 0 : std::max<std::size_t>(1, least) + random.below(2);
    }
    return Instance(data);
}

}  // namespace routebench::test
