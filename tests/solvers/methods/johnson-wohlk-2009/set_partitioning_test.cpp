#include "solvers/methods/johnson-wohlk-2009/preferable_followers.hpp"
#include "solvers/pools/pool_program.hpp"
#include "solvers/pools/pool_rows.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/reference.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

Attempt with_paper_preset(const std::string& solver, std::map<std::string, std::string> settings = {}) {
    return {solver, SolverRegistry::built_in().find(solver).info().with_preset("paper", std::move(settings))};
}

std::size_t service_bits(std::span<const PackedVisit> visits) {
    std::size_t set = 0;
    for (const PackedVisit visit : visits) {
        set |= std::size_t{1} << service_of(visit);
    }
    return set;
}

/// The largest left side of the cut over all partitions of the services into the pool's routes.
double most_in_a_partition(const RoutePool& pool, const lp::Row& cut, std::size_t services) {
    std::vector<double> weights(pool.size());
    for (const lp::Term& term : cut.terms) {
        weights[term.index] = term.value;
    }
    std::vector<double> most(std::size_t{1} << services, -infinity);
    most[0] = 0;
    pool.for_each([&](std::size_t route, const RoutePool::Entry& entry) {
        const std::size_t set = service_bits(entry.visits);
        for (std::size_t served = 0; served < most.size(); ++served) {
            if ((served & set) == 0) {
                most[served | set] = std::max(most[served | set], most[served] + weights[route]);
            }
        }
    });
    return most.back();
}

}  // namespace

TEST_CASE("the pool holds the cheapest route of every feasible set of edges") {
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp_tw, 4 + seed % 6, seed);
        SilentProgress silent;
        const Services services = services_of(instance, {silent});
        const RoutePool pool =
            windowed::generate_routes(services, windowed::feasible_followers(services), {silent});
        const std::vector<Cost> cheapest = cheapest_routes(instance, 0);
        CHECK(pool.size() ==
              cheapest.size() - static_cast<std::size_t>(std::ranges::count(cheapest, infinity)));
        pool.for_each([&](std::size_t /*route*/, const RoutePool::Entry& entry) {
            CHECK_THAT(entry.cost, near(cheapest[service_bits(entry.visits)]));
        });
    }
}

TEST_CASE("the set partitioning methods agree with exhaustive search", "[slow]") {
    std::vector<Attempt> attempts{
        {"sp-full"}, {"sp-full", {{"clique_cuts", "true"}}}, {"sp-two-phase", {{"branching", "cbc"}}}};
    for (const char* const solver : {"sp-two-phase", "sp-iterative"}) {
        attempts.push_back({solver});
        attempts.push_back(with_paper_preset(solver, {{"subproblem_routes", "3"}}));
        attempts.push_back(
            {solver, {{"heuristic_iterations", "20"}, {"node_order", "best-bound"}, {"lp", "primal"}}});
        for (const char* const rule : {"variable", "sos", "follow-on"}) {
            attempts.push_back(
                {solver, {{"branching", rule}, {"clique_cuts", "false"}, {"subproblem_routes", "3"}}});
            attempts.push_back({solver,
                                {{"branching", rule},
                                 {"clique_cuts", "false"},
                                 {"fixing", "false"},
                                 {"candidates", "1"},
                                 {"lp", "primal"},
                                 {"subproblem_routes", "2"}}});
        }
    }
    double branched = 0;
    double restarted = 0;
    for (std::uint64_t seed = 1; seed <= 150; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp_tw, 5 + seed % 7, seed);
        const Cost optimum = best_cost(instance);
        for (const Attempt& attempt : attempts) {
            // On more edges, only branching on pairs keeps every tree small.
            const bool on_pairs = attempt.settings.contains("branching")
                                      ? attempt.settings.at("branching") == "follow-on"
                                      : attempt.solver != "sp-full";
            if (!on_pairs && instance.service_count() > 8) {
                continue;
            }
            Reports reports = prove(instance, attempt, optimum);
            branched += reports.counters["depth"] > 0 ? 1 : 0;
            restarted += reports.counters["restarts"] > 0 ? 1 : 0;
        }
    }
    CHECK(branched > 100);
    CHECK(restarted > 20);
}

TEST_CASE("an edge that only a serving vehicle reaches in time is served") {
    // Deadheading the first street takes 10 and serving it 1, so the second has no route of its own. One
    // route serves both and returns: 2 * (10 + 1).
    InstanceData data{.name = "path", .vertex_count = 3, .capacity = 2, .problem = Problem::carp_tw};
    data.paces = {.deadheading = 1, .serving = 0.1};
    data.edges = {{.from = 0, .to = 1, .cost = 10, .demand = 1, .required = true, .window = {0, 20}},
                  {.from = 1, .to = 2, .cost = 1, .demand = 1, .required = true, .window = {0, 2}}};
    for (const char* const solver : {"sp-full", "sp-two-phase", "sp-iterative"}) {
        prove(Instance(data), {solver}, 22);
        prove(Instance(data), with_paper_preset(solver), 22);
    }
}

TEST_CASE("the paper's methods prove an optimum without fixing a route", "[slow]") {
    const PublishedFigures reference = figures_in({"tests/data/carp-tw.csv"});
    for (const Instance& instance : public_instances({"TW-A13[BC]"})) {
        for (const char* const solver : {"sp-two-phase", "sp-iterative"}) {
            const Reports reports =
                prove(instance, with_paper_preset(solver), figure(reference, instance.name(), "optimum"));
            CHECK_FALSE(reports.counters.contains("routes_left"));
        }
    }
}

TEST_CASE("no clique cut removes a partition") {
    std::size_t tried = 0;
    for (std::uint64_t seed = 1; seed <= 150; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp_tw, 7, seed);
        SilentProgress silent;
        const Services services = services_of(instance, {silent});
        const RoutePool pool =
            windowed::generate_routes(services, windowed::feasible_followers(services), {silent});
        lp::Terms support;
        for (std::size_t route = seed % 3; route < pool.size(); route += 1 + pool.size() / 12) {
            support.push_back({route, 0.5});
        }
        for (const lp::Row& cut : separate_cliques(pool, support, services.service_count)) {
            CHECK(most_in_a_partition(pool, cut, services.service_count) <= cut.upper);
            ++tried;
        }
    }
    CHECK(tried > 100);
}

TEST_CASE("each criterion of follow-on has its own limit on the gap and the wait") {
    // On a path with costs 3, 2 and 3, beta is 52 and gamma is 8. So the five limits
    // are 1.08, 2.17, 1.63, 1.3 and 2.6, and the gap from the first edge to the last is 2.
    const auto criteria_that_join_the_ends = [](double last_opens) {
        InstanceData data{.name = "path", .vertex_count = 4, .capacity = 3, .problem = Problem::carp_tw};
        data.paces = {.deadheading = 1, .serving = 1};
        data.edges = {
            {.from = 0, .to = 1, .cost = 3, .demand = 1, .required = true, .window = {0, 10}},
            {.from = 1, .to = 2, .cost = 2, .demand = 1, .required = true, .window = {0, 100}},
            {.from = 2, .to = 3, .cost = 3, .demand = 1, .required = true, .window = {last_opens, 100}}};
        const Instance instance(data);
        SilentProgress silent;
        const Services services = services_of(instance, {silent});
        std::vector<std::size_t> criteria;
        for (std::size_t criterion = 1; criterion <= windowed::criterion_count; ++criterion) {
            const windowed::Followers followers =
                windowed::preferable_followers(instance.network(), services, criterion, {});
            if (std::ranges::count(followers[0], ServiceId{2}) > 0) {
                criteria.push_back(criterion);
            }
        }
        return criteria;
    };
    CHECK(criteria_that_join_the_ends(0) == std::vector<std::size_t>{2, 5});
    // The wait is then 60 - (10 + 3 + 2) = 45. The other four feasible pairs have none, so the mean is 9.
    CHECK(criteria_that_join_the_ends(60) == std::vector<std::size_t>{2});
}

TEST_CASE("follow-on gives a solution under each criterion and claims only the trivial bound") {
    for (std::uint64_t seed = 1; seed <= 50; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp_tw, 9, seed);
        const Reports reports = solve(instance, {"follow-on", {{"criterion", std::to_string(1 + seed % 5)}}});
        CHECK(reports.outcome.status == Status::feasible);
        CHECK(checked_cost(instance, reports) >= best_cost(instance) - 1e-6);
        CHECK(std::max(reports.root, reports.bound()) == instance.required_cost());
    }
}

TEST_CASE("a pool that outgrows the memory limit says how far it got", "[slow]") {
    // Without windows to speak of, every set of up to 15 of the 30 edges is a route.
    InstanceData data{.name = "star", .vertex_count = 31, .capacity = 15, .problem = Problem::carp_tw};
    for (Vertex vertex = 1; vertex < data.vertex_count; ++vertex) {
        const auto opens = static_cast<double>(10 * vertex);
        data.edges.push_back({.from = 0,
                              .to = vertex,
                              .cost = 1,
                              .demand = 1,
                              .required = true,
                              .window = {opens, opens + 1}});
    }
    const Reports reports = solve(Instance(data), {.solver = "sp-iterative", .memory_mb = 20});
    CHECK(reports.outcome.status == Status::memory_limit);
    CHECK(reports.counters.at("distinct_routes") > 10'000);
}

TEST_CASE("the pool and its LP agree with the reference on the public files", "[slow]") {
    const PublishedFigures reference = figures_in({"tests/data/carp-tw.csv"});
    for (const Instance& instance : public_instances(
             {"TW-A1[03]?", "TW-A20B", "TW-A40[CD]", "TW-A60A", "TW-C10A", "TW-C13?", "TW-C20B"})) {
        CAPTURE(instance.name());
        const Reports reports = solve(instance, {"sp-iterative", {{"lp_only", "true"}}});
        CHECK(reports.counters.at("distinct_routes") ==
              figure(reference, instance.name(), "distinct_columns"));
        CHECK_THAT(reports.root, near(figure(reference, instance.name(), "lp_bound"), 1e-3));
    }
}

TEST_CASE("the set partitioning methods prove the reference's optima", "[slow]") {
    const PublishedFigures reference = figures_in({"tests/data/carp-tw.csv"});
    for (const Instance& instance :
         public_instances({"TW-A1[03]?", "TW-A20B", "TW-A40D", "TW-A60A", "TW-C10A", "TW-C13[AB]"})) {
        const Cost optimum = figure(reference, instance.name(), "optimum");
        prove(instance, {"sp-two-phase"}, optimum);
        if (prove(instance, {"sp-iterative"}, optimum).counters.at("distinct_routes") < 800) {
            prove(instance, {"sp-full"}, optimum);
        }
    }
}

}  // namespace routebench::test
