#include "solvers/services/cost_scaling.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solvers/graph/shortest_paths.hpp"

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

/// Roughly, with several depots or one-way streets.
Cost dearest_single_route(const Instance& instance) {
    const std::vector<Cost> distance = ShortestPathTree::from(instance.network(), instance.depot()).distance;
    Cost dearest = 0;
    for (const Edge& edge : instance.network().required_edges()) {
        const Cost both_ways = distance[edge.from] + distance[edge.to];
        dearest = std::max(dearest, edge.serving_cost() + (both_ways < infinity ? both_ways : 0));
    }
    for (const Vertex customer : instance.customers()) {
        // A file may forbid an arc by a huge cost, so the cheaper direction counts.
        const NodeDistances& distances = instance.data().distances;
        dearest = std::max(dearest, 2 * std::min(distances.between(instance.depot(), customer),
                                                 distances.between(customer, instance.depot())));
    }
    Cost with_vehicle = 0;
    for (const VehicleType& type : instance.vehicle_types()) {
        with_vehicle = std::max(with_vehicle, type.fixed_cost + type.unit_cost * dearest);
    }
    return with_vehicle;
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
