#include "benchmarks/scenario.hpp"

#include "solvers/core/graph/shortest_paths.hpp"
#include "support/random.hpp"

namespace routebench::bench {

CarpShape shape_for(const benchmark::State& state) {
    const auto tenths = static_cast<std::size_t>(state.range(0));
    return {.vertices = 14 * tenths,
            .edges = 19 * tenths,
            .required_edges = 19 * tenths,
            .capacity = state.range(1),
            .vehicles = 2 * state.range(0)};
}

Instance network_for(const benchmark::State& state) {
    return generate_carp(shape_for(state));
}

Duals typical_duals(const Instance& instance) {
    const std::vector<Cost> distance = ShortestPathTree::from(instance.network(), instance.depot()).distance;
    Random random(1);
    Duals duals;
    for (const Edge& edge : instance.network().required_edges()) {
        const double share = static_cast<double>(edge.demand) / static_cast<double>(instance.capacity());
        duals.services.push_back((edge.cost + share * (distance[edge.from] + distance[edge.to])) *
                                 (0.8 + 0.4 * random.fraction()));
    }
    return duals;
}

const Context& quiet_context() {
    static SilentProgress silence;
    static const Context context{silence};
    return context;
}

}  // namespace routebench::bench
