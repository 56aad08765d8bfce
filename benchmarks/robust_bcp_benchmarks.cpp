#include "benchmarks/scenario.hpp"
#include "problems/generators/node_generator.hpp"
#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/methods/pessoa-poggi-uchoa-2008/separation.hpp"
#include "solvers/pricing/q_routes/route_enumeration.hpp"

// Each routine of rbcp at the end of the root's first column generation, on 14 nodes for each unit of size.
namespace routebench::bench {
namespace {

using Stage = robust::QRoutePricer::Stage;

struct SolvedRoot {
    Instance instance;
    Services services = services_of(instance, quiet_context());
    robust::RouteSpace space;
    Master master{instance, Master::Coverage::exactly_once, 1e6};

    /// With the paper's rules for the problem's q-routes.
    SolvedRoot(const benchmark::State& state, Problem problem)
        : instance(generate_nodes(problem, shape_for(state))),
          space{.services = services,
                .cycles = problem == Problem::cvrp ? 2U : 3U,
                .ranked = problem == Problem::cvrp} {
        robust::QRoutePricer pricer(space, Stage::exact, quiet_context());
        ColumnGeneration(master, services, quiet_context()).run(std::array<Pricer*, 1>{&pricer}, {});
    }
};

void q_route_pricing(benchmark::State& state, Problem problem, Stage stage) {
    const SolvedRoot root(state, problem);
    const Duals duals = root.master.duals();
    robust::QRoutePricer pricer(root.space, stage, quiet_context());
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(pricer.price(duals));
    }
}

void robust_separation(benchmark::State& state, const robust::CutFamilies& families) {
    const SolvedRoot root(state, Problem::acvrp);
    const std::vector<Share> shares = root.master.shares();
    robust::Separator separator(root.space.clients, families, quiet_context());
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(separator.separate(shares, true));
    }
}

/// Within half a percent of the bound.
void route_enumeration(benchmark::State& state) {
    const SolvedRoot root(state, Problem::acvrp);
    const Duals duals = root.master.duals();
    for ([[maybe_unused]] auto iteration : state) {
        const std::optional<RoutePool> routes =
            robust::enumerate_routes(root.space, duals, 0.005 * duals.value(), {}, quiet_context());
        state.counters["routes"] = routes ? static_cast<double>(routes->size()) : 0;
    }
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 7}, {usual_capacity}})->Args({3, 800})->Unit(benchmark::kMillisecond);
}

robust::CutFamilies only(bool robust::CutFamilies::*family) {
    robust::CutFamilies families{false, false, false, false, false};
    families.*family = true;
    return families;
}

BENCHMARK_CAPTURE(q_route_pricing, quick, Problem::acvrp, Stage::quick)->Apply(sizes);
BENCHMARK_CAPTURE(q_route_pricing, three_cycles, Problem::acvrp, Stage::exact)->Apply(sizes);
BENCHMARK_CAPTURE(q_route_pricing, symmetry_breaking, Problem::cvrp, Stage::exact)->Apply(sizes);
BENCHMARK_CAPTURE(robust_separation, capacity, only(&robust::CutFamilies::rounded_capacity))->Apply(sizes);
BENCHMARK_CAPTURE(robust_separation, combs, only(&robust::CutFamilies::combs))->Apply(sizes);
BENCHMARK_CAPTURE(robust_separation, strengthened, only(&robust::CutFamilies::strengthened_capacity))
    ->Apply(sizes);
BENCHMARK_CAPTURE(robust_separation, homogeneous, only(&robust::CutFamilies::homogeneous))->Apply(sizes);
BENCHMARK_CAPTURE(robust_separation, cliques, only(&robust::CutFamilies::triangle_cliques))->Apply(sizes);
BENCHMARK(route_enumeration)->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
