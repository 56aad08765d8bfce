#include "benchmarks/scenario.hpp"
#include "solvers/cuts/rank_one/rank_one_cuts.hpp"
#include "solvers/methods/bcp/move_relaxation.hpp"
#include "solvers/methods/bcp/relaxation.hpp"

// The bucket labelling of bcp, on ng-routes with eight neighbours: under made-up duals, and under those of a
// root.
namespace routebench::bench {
namespace {

constexpr std::size_t neighbours = 8;
constexpr std::size_t columns = 90;

void bucket_labelling(benchmark::State& state, std::size_t beam) {
    const Instance instance = network_for(state);
    const Services services = services_of(instance, quiet_context());
    const Duals duals = typical_duals(instance);
    bucket::Work work;
    bcp::RouteSpace space(services, neighbours, true, work, quiet_context());
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(space.price(duals, beam, columns));
    }
    state.counters["labels"] = static_cast<double>(space.label_count());
}

/// The last duals of a root that has had so many rounds of cuts, and the neighbourhoods that it has grown.
struct SavedRoot {
    Duals duals{};
    Neighbourhoods neighbourhoods{0};
};

SavedRoot solve_root(const Instance& instance, const Services& services, std::int64_t rounds,
                     bool arc_memory) {
    const Context& context = quiet_context();
    const bcp::Settings settings;
    Incumbent incumbent(services, context.progress);
    bcp::PrimalSearch primal(services, 100, incumbent, context);
    primal.start(0);
    CrossingCuts crossing(instance, services, true, true, context);
    const bcp::MoveBound start =
        bcp::relax_to_moves(services, crossing, incumbent.artificial_price(), infinity, context);
    bcp::Relaxation relaxation(instance, services, settings, primal, incumbent, context);
    relaxation.enter({.cuts = start.cuts, .centre = start.duals}, 0);
    relaxation.price_exactly();
    Random random(1);
    for (std::int64_t round = 0; round < rounds && !relaxation.is_closed(); ++round) {
        const std::vector<RouteValue> solution = relaxation.master().route_values();
        std::vector<SharedRow> cuts = separate_rank_one_cuts(
            services, solution, relaxation.cuts(), {.most_cuts = 50, .arc_memory = arc_memory}, random);
        std::ranges::copy(crossing.separate(solution), std::back_inserter(cuts));
        for (const RouteValue& route : solution) {
            relaxation.space().neighbourhoods.forbid_cycle_within(route.column->visits,
                                                                  settings.most_neighbours);
        }
        relaxation.add_cuts(cuts);
        relaxation.remove_forbidden_columns();
        relaxation.price_exactly();
    }
    return {relaxation.centre().value_or(relaxation.master().duals()), relaxation.space().neighbourhoods};
}

/// The third argument is the root's rounds of cuts.
void root_labelling(benchmark::State& state, bool arc_memory) {
    const Instance instance = network_for(state);
    const Services services = services_of(instance, quiet_context());
    const SavedRoot root = solve_root(instance, services, state.range(2), arc_memory);
    bucket::Work work;
    bcp::RouteSpace space(services, neighbours, true, work, quiet_context());
    space.neighbourhoods = root.neighbourhoods;
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(space.price(root.duals, 0, columns));
    }
    state.counters["labels"] = static_cast<double>(space.label_count());
    state.counters["cuts"] = static_cast<double>(space.penalised_cuts());
    state.counters["bound"] = root.duals.value();
}

void roots(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{4}, {usual_capacity}, {0, 5}})->Iterations(10)->Unit(benchmark::kMillisecond);
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 7}, {usual_capacity}})->Args({3, 800})->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(bucket_labelling, quick, 1)->Apply(sizes);
BENCHMARK_CAPTURE(bucket_labelling, exact, 0)->Apply(sizes);
BENCHMARK_CAPTURE(root_labelling, by_service, false)->Apply(roots);
BENCHMARK_CAPTURE(root_labelling, by_arc, true)->Apply(roots);

}  // namespace
}  // namespace routebench::bench
