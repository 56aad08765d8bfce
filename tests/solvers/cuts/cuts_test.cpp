#include <algorithm>

#include "solvers/cuts/deadheading/capacity_heuristics.hpp"
#include "solvers/cuts/deadheading/capacity_mip.hpp"
#include "solvers/cuts/deadheading/odd_cuts.hpp"
#include "solvers/cuts/deadheading/one_index_program.hpp"
#include "solvers/methods/letchford-oukil-2009/connectivity_cuts.hpp"
#include "solvers/methods/letchford-oukil-2009/formulations.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/exhaustive.hpp"
#include "tests/helpers/instances.hpp"

namespace routebench::test {
namespace {

std::vector<double> random_point(std::size_t size, Random& random) {
    std::vector<double> point(size);
    // Halves make the ties on which shrinking acts.
    std::ranges::generate(point, [&] {
        return random.below(2) == 0 ? 0.5 * static_cast<double>(random.below(5)) : 2 * random.fraction();
    });
    return point;
}

double worst_violation(const Instance& instance, const std::vector<VertexSet>& sets, Deadheads deadheads) {
    double worst = 0;
    for (const VertexSet& set : sets) {
        CHECK(!set[instance.depot()]);
        worst = std::max(worst, violation(cut_around(instance, set), deadheads));
    }
    return worst;
}

/// all_deadhead_cuts() gives each set's capacity inequality, and then its odd cut.
double worst_of_all(const Instance& instance, Deadheads deadheads, bool odd_cuts) {
    const std::vector<lp::Row> cuts = all_deadhead_cuts(instance);
    double worst = 0;
    for (std::size_t index = odd_cuts ? 1 : 0; index < cuts.size(); index += 2) {
        worst = std::max(worst, violation(cuts[index], deadheads));
    }
    return worst;
}

}  // namespace

TEST_CASE("no capacity or odd cut removes a feasible solution") {
    const std::uint64_t seed = GENERATE(range(0U, 150U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    std::vector<lp::Row> cuts;
    for (const VertexSet& set : all_vertex_sets(instance.network().vertex_count(), instance.depot())) {
        cuts.push_back(cut_around(instance, set));
    }
    std::size_t solutions = 0;
    double worst = 0;
    for_each_solution(instance, [&](const std::vector<double>& deadheads) {
        ++solutions;
        for (const lp::Row& cut : cuts) {
            worst = std::max(worst, violation(cut, deadheads));
        }
    });
    CHECK(solutions > 0);
    CHECK(worst == 0);
}

TEST_CASE("exact separation finds the most violated cut of all sets") {
    const std::uint64_t seed = GENERATE(range(0U, 400U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed, {.most_services = 10});
    Random random(seed);
    const std::vector<double> deadheads = random_point(instance.network().edges().size(), random);
    CHECK(worst_violation(instance, separate_odd_cuts(instance, deadheads), deadheads) >=
          worst_of_all(instance, deadheads, true) - 1e-4);
    CHECK(worst_violation(instance, separate_capacity_cuts(instance, deadheads, {}), deadheads) >=
          worst_of_all(instance, deadheads, false) - 1e-4);
}

TEST_CASE("exact separation tells a full vehicle from an overfull one among huge demands") {
    const std::uint64_t seed = GENERATE(range(0U, 100U));
    CAPTURE(seed);
    InstanceData data = random_instance(seed, {.most_services = 8}).data();
    Random random(seed);
    constexpr Load factor = 1'000'000'000;
    data.capacity *= factor;
    for (Edge& edge : data.edges) {
        edge.demand =
            edge.demand > 0 ? std::min(data.capacity, factor * edge.demand + random.between(-1, 1)) : 0;
    }
    const Instance instance(data);
    SilentProgress silent;
    const Context context{silent};
    DeadheadSeparator separator(instance, Separation::exact, context);
    const OneIndexBound found = solve_one_index_program(instance, separator, context);
    CHECK_THAT(found.bound, near(one_index_bound(instance, all_deadhead_cuts(instance))));
    const std::vector<double> deadheads = random_point(data.edges.size(), random);
    CHECK((worst_violation(instance, separate_capacity_cuts(instance, deadheads, {}), deadheads) > 1e-4) ==
          (worst_of_all(instance, deadheads, false) > 1e-4));
}

TEST_CASE("each capacity heuristic finds the trip that a far dead end needs") {
    // Two vehicles must cross the road 0 - 1, which is not required, to serve 1 - 2 and 1 - 3: four passes.
    const Instance instance(
        {.vertex_count = 4, .edges = {{1, 2, 1, 5, true}, {1, 3, 1, 5, true}, {0, 1, 1}}, .capacity = 5});
    const std::vector<double> deadheads{1, 1, 0};
    Random random(1);
    CHECK(worst_violation(instance, component_sets(instance, deadheads), deadheads) == 4);
    CHECK(worst_violation(instance, fractional_capacity_sets(instance, deadheads), deadheads) == 4);
    CHECK(worst_violation(instance,
                          tabu_search_sets(instance, deadheads, {{false, false, true, false}}, random, {}),
                          deadheads) == 4);
}

TEST_CASE("no connectivity cut removes a route") {
    std::size_t cuts_seen = 0;
    for (std::uint64_t seed = 0; seed < 90; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, {.most_services = 5, .loops = false});
        RouteModel model(instance, RouteLoads(instance), std::vector<double>(instance.service_count(), 1));
        formulate(model, static_cast<Formulation>(seed % 3));
        Random random(seed);
        const std::vector<double> point = random_point(model.mip.variables.size(), random);
        const Distances distances(instance);
        for (const lp::Row& cut : separate_connectivity_cuts(model, point)) {
            ++cuts_seen;
            CHECK(violation(cut, point) > 0);
            double worst = 0;
            for_each_route(instance, elementary, [&](const std::vector<Visit>& route) {
                // The cuts weigh both directions of an edge alike, so one variable can stand for both.
                std::vector<double> values(point.size());
                const std::vector<double> deadheads = distances.deadheads(route);
                for (EdgeId edge = 0; edge < deadheads.size(); ++edge) {
                    values[model.streets[edge].traversed.front()] = deadheads[edge];
                }
                for (const Visit& visit : route) {
                    ++values[model.streets[visit.service].traversed.back()];
                    ++values[model.streets[visit.service].served.back()];
                }
                worst = std::max(worst, violation(cut, values));
            });
            CHECK(worst == 0);
        }
    }
    CHECK(cuts_seen > 20);
}

}  // namespace routebench::test
