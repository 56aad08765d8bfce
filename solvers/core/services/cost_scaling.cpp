#include "solvers/core/services/cost_scaling.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solvers/core/graph/shortest_paths.hpp"

namespace routebench {
namespace {

constexpr Cost dearest_unscaled = 0x1p20;
/// Scaling brings the dearest route to about 2^16, where a tolerance of 1e-6 is small and still above
/// rounding.
constexpr int scaled_exponent = 16;

/// The stats and trace values that are costs.
constexpr std::array<std::string_view, 7> cost_measures{"lower_bound",      "upper_bound",  "first_solution",
                                                        "first_phase_cost", "planned_cost", "master_value",
                                                        "reduced_cost"};

class UnscalingProgress final : public ProgressSink {
public:
    UnscalingProgress(ProgressSink& sink, int exponent) : sink_(sink), exponent_(exponent) {}

    void lower_bound(Cost bound) override { sink_.lower_bound(unscaled(bound)); }
    void root_bound(Cost bound) override { sink_.root_bound(unscaled(bound)); }
    void solution(const Solution& solution, Cost cost) override { sink_.solution(solution, unscaled(cost)); }
    void stats(const Measures& measures) override { sink_.stats(unscaled(measures)); }
    void trace(const Measures& measures) override { sink_.trace(unscaled(measures)); }

private:
    [[nodiscard]] Cost unscaled(Cost cost) const { return std::ldexp(cost, -exponent_); }

    [[nodiscard]] Measures unscaled(Measures measures) const {
        for (Measure& measure : measures) {
            measure.value =
                std::ranges::count(cost_measures, measure.name) > 0 ? unscaled(measure.value) : measure.value;
        }
        return measures;
    }

    ProgressSink& sink_;
    int exponent_;
};

/// Shortest paths from a depot, with each pair of nodes joined by its cheaper direction. A matrix may forbid
/// arcs by huge costs, and those must not count.
std::vector<Cost> node_distances_from(const NodeDistances& distances, Vertex depot) {
    std::vector<Cost> distance(distances.node_count, infinity);
    std::vector<bool> settled(distance.size());
    distance[depot] = 0;
    for (Vertex last = depot; last != no_index;) {
        settled[last] = true;
        Vertex next = no_index;
        for (Vertex node = 0; node < distance.size(); ++node) {
            const Cost step = std::min(distances.between(last, node), distances.between(node, last));
            distance[node] = std::min(distance[node], distance[last] + step);
            next = !settled[node] && (next == no_index || distance[node] < distance[next]) ? node : next;
        }
        // In a metric the direct way is the shortest.
        last = distances.metric == Metric::matrix ? next : no_index;
    }
    return distance;
}

/// For each service, the length of a route for it alone. Roughly, where the way back differs.
std::vector<Cost> single_route_lengths(const Instance& instance, Vertex depot) {
    const bool nodes = is_node_routing(instance.problem());
    const std::vector<Cost> distance = nodes ? node_distances_from(instance.data().distances, depot)
                                             : ShortestPathTree::from(instance.network(), depot).distance;
    std::vector<Cost> lengths;
    lengths.reserve(instance.service_count());
    for (const Edge& edge : instance.network().required_edges()) {
        lengths.push_back(edge.serving_cost() + distance[edge.from] + distance[edge.to]);
    }
    for (const Vertex customer : instance.customers()) {
        lengths.push_back(2 * distance[customer]);
    }
    return lengths;
}

/// Each service takes the vehicle that suits it best. A cost that no solution need pay would make the others
/// vanish in the tolerances.
Cost dearest_single_route(const Instance& instance) {
    std::vector<Cost> cheapest(instance.service_count(), infinity);
    for (const Vertex depot : instance.depots()) {
        const std::vector<Cost> lengths = single_route_lengths(instance, depot);
        for (const VehicleType& type : instance.vehicle_types()) {
            for (ServiceId service = 0; type.depot == depot && type.count > 0 && service < lengths.size();
                 ++service) {
                if (instance.demand(service) <= type.capacity) {
                    cheapest[service] =
                        std::min(cheapest[service], type.fixed_cost + type.unit_cost * lengths[service]);
                }
            }
        }
    }
    std::erase(cheapest, infinity);
    return cheapest.empty() ? 0 : std::ranges::max(cheapest);
}

Instance with_scaled_costs(const Instance& instance, int exponent, const Context& context) {
    // A cost that reaches the limit is far dearer than any way round it, and stays so.
    const auto scaled = [&](Cost cost) { return std::min(max_cost, std::ldexp(cost, exponent)); };
    InstanceData data = instance.data();
    for (Edge& edge : data.edges) {
        edge.cost = scaled(edge.cost);
        edge.service_cost = edge.service_cost ? std::optional(scaled(*edge.service_cost)) : std::nullopt;
    }
    for (VehicleType& type : data.vehicle_types) {
        type.fixed_cost = scaled(type.fixed_cost);
    }
    if (data.problem == Problem::carp_tw) {
        data.paces = {std::ldexp(data.paces.deadheading, -exponent),
                      std::ldexp(data.paces.serving, -exponent)};
    }
    if (is_node_routing(data.problem)) {
        context.require_memory(static_cast<double>(data.vertex_count * data.vertex_count) * sizeof(Cost),
                               "the scaled distances");
        data.distances = {.node_count = data.vertex_count};
        for (Vertex from = 0; from < data.vertex_count; ++from) {
            for (Vertex to = 0; to < data.vertex_count; ++to) {
                data.distances.matrix.push_back(scaled(instance.data().distances.between(from, to)));
            }
        }
    }
    return Instance(std::move(data));
}

}  // namespace

Status ScaledCostSolver::run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const {
    const Cost dearest = dearest_single_route(instance);
    if (dearest == 0 || (dearest >= 1 && dearest <= dearest_unscaled)) {
        return run_scaled(instance, parameters, context);
    }
    const int exponent = scaled_exponent - std::ilogb(dearest);
    UnscalingProgress progress(context.progress, exponent);
    return run_scaled(with_scaled_costs(instance, exponent, context), parameters,
                      context.reporting_to(progress));
}

}  // namespace routebench
