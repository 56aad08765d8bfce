#include "problems/generators/carp_generator.hpp"
#include "problems/model/instance_options.hpp"
#include "solvers/methods/letchford-oukil-2009/formulations.hpp"
#include "solvers/methods/letchford-oukil-2009/large_loads.hpp"
#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"
#include "solvers/registry.hpp"
#include "support/random.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/exhaustive.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

SolverInfo info_of(const std::string& solver) {
    return SolverRegistry::built_in().find(solver).info();
}

Attempt with_paper_loop(const std::string& solver, std::map<std::string, std::string> settings = {}) {
    return {solver, info_of(solver).with_preset("paper", std::move(settings))};
}

Instance small_town() {
    return generate_carp({.vertices = 7, .edges = 10, .required_edges = 8, .capacity = 20, .vehicles = 3});
}

}  // namespace

TEST_CASE("under the preset paper, each solver gives the LP over all listed routes", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 30U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed, {.most_services = 4, .services_without_demand = false});
    for (const char* const solver : {"ne-c", "ne-s", "ne-sh"}) {
        CHECK_THAT(bound_of(instance, with_paper_loop(solver)), near(covering_bound(instance, 0)));
    }
    for (const char* const solver : {"e-d", "e-u", "e-m"}) {
        CHECK_THAT(
            bound_of(instance, with_paper_loop(solver, {{"warm_start", seed % 3 > 0 ? "true" : "false"}})),
            near(covering_bound(instance, elementary)));
    }
    CHECK_THAT(bound_of(instance, with_paper_loop("cut-and-price", {{"separation", "exact"}})),
               near(cut_and_price_bound(instance, false)));
}

TEST_CASE("in the paper's loop, every column comes from a MIP of its own") {
    const Reports reports = solve(small_town(), with_paper_loop(GENERATE("e-d", "e-u", "e-m")));
    const double columns = reports.counters.at("columns");
    CHECK(columns >= 5);
    // The last round finds nothing, and takes both stages to show it.
    CHECK(reports.counters.at("iterations") == columns + 1);
    CHECK(reports.counters.at("mip_searches") >= columns + 2);
    CHECK(reports.solutions.empty());
    CHECK(reports.counters.at("second_half_fall_percent") < 50);
}

TEST_CASE("the paper's loop prices even where the master has met the cost of the required edges") {
    // The one route costs the two edges, which no bound can be below.
    const Instance loops(
        {.vertex_count = 1, .edges = {{0, 0, 3, 1, true}, {0, 0, 4, 1, true}}, .capacity = 1});
    CHECK(solve(loops, with_paper_loop("e-m")).counters.at("mip_searches") == 2);
    CHECK(solve(loops, with_paper_loop("e-m", {{"early_stop", "true"}})).counters.count("mip_searches") == 0);
}

TEST_CASE("the directed and the undirected MIP have LP relaxations of the same cost") {
    // Section 4.2 says so without a proof.
    const std::uint64_t seed = GENERATE(range(0U, 20U));
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    Random random(seed);
    std::vector<double> duals(instance.service_count());
    std::ranges::generate(duals, [&] { return 20 * random.fraction(); });
    const auto relaxation = [&](Formulation formulation) {
        RouteModel model(instance, RouteLoads(instance), duals);
        formulate(model, formulation);
        double value = infinity;
        lp::solve_mip(model.mip, {.on_relaxation = [&](double found) { value = found; }}, {});
        return value;
    };
    CHECK_THAT(relaxation(Formulation::directed), near(relaxation(Formulation::undirected)));
}

TEST_CASE("the three MIPs and labelling agree on LB_E with CBC's cuts and no others") {
    const std::uint64_t seed = GENERATE(range(0U, 3U));
    CAPTURE(seed);
    const Instance instance = generate_carp(
        {.vertices = 8, .edges = 11, .required_edges = 9, .capacity = 20, .vehicles = 3, .seed = seed});
    const Cost expected = bound_of(instance, {"e-l"});
    for (const char* const solver : {"e-d", "e-u", "e-m"}) {
        CHECK_THAT(bound_of(instance, with_paper_loop(solver, {{"start", "heuristic"}})), near(expected));
    }
}

TEST_CASE("coarsened loads allow every set of services that fits") {
    const std::uint64_t seed = GENERATE(range(0U, 50U));
    Random random(seed);
    InstanceData data{.vertex_count = 2};
    for (std::size_t edge = 0; edge < 6; ++edge) {
        const auto demand = static_cast<Load>(random.below(random.below(2) == 0 ? 10 : 1'000'000'000));
        data.edges.push_back({0, 1, 1, demand, true});
        data.capacity += demand;
    }
    data.capacity = std::max<Load>(1, data.capacity);
    const RouteLoads loads = coarsened(RouteLoads(Instance(data)));
    CHECK(loads.total() <= static_cast<double>(loads.capacity));
    CHECK(loads.capacity < 10'000);
    CHECK(std::ranges::min(loads.demands) > 0);
}

TEST_CASE("the MIPs tell loads apart that differ by one part in a trillion") {
    // Three edges at the end of a road of cost 10. Only the first two fit on one vehicle, which then pays 22.
    // The third costs 22 alone. If any two fitted, the LP would be 33.
    constexpr Load half = 400'000'000'000;
    const Instance instance(
        {.vertex_count = 3,
         .edges = {{1, 2, 1, half, true}, {1, 2, 1, half, true}, {1, 2, 1, half + 1, true}, {0, 1, 10}},
         .capacity = 2 * half});
    for (const char* const solver : {"e-d", "e-u", "e-m"}) {
        CHECK_THAT(bound_of(instance, with_paper_loop(solver)), near(44));
    }
}

TEST_CASE("pricing-mips solves each sampled problem with each MIP") {
    const Instance instance = small_town();
    const Reports reports = solve(instance, with_paper_loop("pricing-mips"));
    CHECK_THAT(reports.bound(), near(covering_bound(instance, elementary)));
    CHECK(reports.trace_points == instance.service_count());
    for (const std::string point : {"early_", "midway_", "late_"}) {
        for (const std::string mip : {"directed", "undirected", "mixed"}) {
            CHECK(reports.counters.at(point + mip + "_solved") == 1);
            CHECK(reports.counters.at(point + mip + "_absolute_gap") == 0);
        }
    }
}

TEST_CASE("a search that is cut off leaves a gap that holds the optimum") {
    const Instance instance =
        generate_carp({.vertices = 10, .edges = 15, .required_edges = 13, .capacity = 20, .vehicles = 4});
    Duals duals;
    for (const Edge& edge : instance.network().required_edges()) {
        duals.services.push_back(3 * edge.cost);
    }
    SilentProgress silence;
    const Context context{silence};
    const MipPricerSettings plain{.cutoff = false, .connectivity_cuts = false};
    const MipPricer::Effort whole = MipPricer(instance, plain, context).measure(duals, infinity);
    const MipPricer::Effort cut_off = MipPricer(instance, plain, context).measure(duals, 0);
    CHECK(whole.solved);
    CHECK(!cut_off.solved);
    CHECK(whole.reduced_cost < cut_off.reduced_cost);
    CHECK(whole.reduced_cost >= cut_off.reduced_cost - cut_off.gap - 1e-6);
    CHECK(cut_off.gap < 3 * instance.required_cost());
}

TEST_CASE("this paper's solvers declare every statistic that they report") {
    for (const Attempt& attempt : std::vector<Attempt>{{"ne-sh"},
                                                       {"e-m"},
                                                       with_paper_loop("e-m"),
                                                       {"e-l"},
                                                       {.solver = "pricing-mips", .seconds = 1000},
                                                       {"one-index"},
                                                       {"cut-and-price", {{"routes", "elementary"}}}}) {
        const std::vector<StatisticSpec> declared = info_of(attempt.solver).statistics;
        for (const auto& counter : solve(small_town(), attempt).counters) {
            CAPTURE(attempt.solver, counter.first);
            CHECK(std::ranges::count(declared, counter.first, &StatisticSpec::name) == 1);
        }
    }
}

TEST_CASE("what the paper's models leave out is refused by name") {
    const Instance limited = derive_instance(parse(kite), {{"max_duration", "100"}});
    for (const char* const solver : {"ne-s", "e-m", "e-l", "pricing-mips", "one-index", "cut-and-price"}) {
        CHECK_THROWS_WITH(solve(limited, {solver}), contains("duration"));
    }
    const RoadNetwork one_way(2, {{.from = 0, .to = 1, .one_way = true}});
    CHECK_THROWS_WITH(require_symmetric_edges(one_way), contains("one-way"));
}

}  // namespace routebench::test
