#include "benchmarks/scenario.hpp"
#include "problems/generators/directed_generator.hpp"
#include "problems/model/instance_options.hpp"
#include "solvers/core/lp/linear_program.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/separation.hpp"

// Each family of two-index at the first LP solution of a network of one-way streets, 38 for each unit of
// size.
namespace routebench::bench {
namespace {

void two_index_separation(benchmark::State& state, const two_index::CutSettings& settings) {
    CarpShape shape = shape_for(state);
    shape.required_edges = shape.edges = 2 * shape.edges;
    shape.vehicles = 3;
    const Instance instance = derive_instance(generate_directed(NetworkKind::road, shape),
                                              {{"vehicles", "3"}, {"capacity", "auto"}});
    const Services services = services_of(instance, quiet_context());
    const two_index::Model model(instance, services, quiet_context());
    const lp::MipModel formulation = model.formulation();
    lp::LinearProgram program;
    program.add_variables(formulation.variables);
    program.add_rows(formulation.rows);
    if (!program.solve({})) {
        state.SkipWithError("the generated network has no solution");
    }
    for ([[maybe_unused]] auto iteration : state) {
        two_index::Separator separator(model, settings, quiet_context());
        separator.enter_node(0);
        state.counters["cuts"] = static_cast<double>(separator.separate(program.values(), false).size());
    }
}

void sizes(benchmark::internal::Benchmark* runs) {
    runs->ArgsProduct({{1, 3, 7}, {usual_capacity}})->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(two_index_separation, subtours, {.least_load_cuts = 0, .aggregated_levels = 0})
    ->Apply(sizes);
BENCHMARK_CAPTURE(two_index_separation, ci1, {.subtour_cuts = 0, .least_load_cuts = 0})->Apply(sizes);
BENCHMARK_CAPTURE(two_index_separation, ci2, {.subtour_cuts = 0, .aggregated_levels = 0})->Apply(sizes);
BENCHMARK_CAPTURE(two_index_separation, ci3,
                  {.subtour_cuts = 0, .least_load_cuts = 0, .aggregated_levels = 0, .tour_capacity = true})
    ->Apply(sizes);

}  // namespace
}  // namespace routebench::bench
