#include <numeric>
#include <set>

#include "solvers/cuts/arc_flows/candidate_sets.hpp"
#include "solvers/cuts/arc_flows/strengthened_combs.hpp"
#include "solvers/cuts/arc_flows/triangle_cliques.hpp"
#include "solvers/methods/pessoa-poggi-uchoa-2008/separation.hpp"
#include "solvers/pricing/q_routes/q_route_pricer.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

using Settings = std::map<std::string, std::string>;

Problem node_problem(std::uint64_t seed) {
    return std::array{Problem::cvrp, Problem::acvrp, Problem::covrp, Problem::hfvrp}.at(seed % 4);
}

Settings with(Settings settings, const Settings& more) {
    settings.insert(more.begin(), more.end());
    return settings;
}

/// Walks within the capacity that may repeat a client, as q-routes do.
std::vector<Column> random_walks(const robust::Clients& clients, Random& random) {
    std::vector<Column> walks(6);
    for (Column& walk : walks) {
        for (std::size_t load = 0, tries = 0; tries < 5; ++tries) {
            const ServiceId next = random.below(clients.count());
            if (load + clients.demands[next] <= clients.capacity &&
                (walk.visits.empty() || walk.visits.back().service != next)) {
                load += clients.demands[next];
                walk.visits.push_back({next});
            }
        }
    }
    return walks;
}

robust::StopSet random_stops(std::size_t count, std::size_t one_in, Random& random) {
    robust::StopSet set(count + 1);
    for (std::size_t stop = 0; stop <= count; ++stop) {
        set[stop] = random.below(one_in) == 0;
    }
    return set;
}

/// Cuts of every family, on random sets, whether or not they are violated.
std::vector<robust::Cut> random_cuts(const robust::Clients& clients, Random& random) {
    std::vector<robust::Cut> cuts;
    std::vector<robust::Stop> stops(clients.count());
    std::iota(stops.begin(), stops.end(), 0);
    for (std::size_t draw = 0; draw < 15; ++draw) {
        random.shuffle(stops);
        robust::ClientSet set(stops.begin(), stops.begin() + random.between(1, clients.count()));
        std::ranges::sort(set);
        const std::size_t denominator = 1 + random.below(clients.capacity);
        cuts.push_back(robust::rounded_capacity_cut(clients, set));
        cuts.push_back(robust::strengthened_capacity_cut(clients, set));
        cuts.push_back(robust::homogeneous_cut(clients, set, {1 + random.below(denominator), denominator}));
        const std::vector<Column> walks = random_walks(clients, random);
        std::vector<RouteValue> shares(walks.size());
        std::ranges::transform(walks, shares.begin(), [&](const Column& walk) {
            return RouteValue{&walk, random.fraction()};
        });
        cuts.push_back(robust::triangle_clique({clients, shares}, {stops[0], stops[1], stops[2]}));
    }
    for (std::size_t draw = 0; draw < 3000; ++draw) {
        robust::StopSet handle = random_stops(clients.count(), 2, random);
        handle.back() = false;
        std::vector<robust::StopSet> teeth(2 + random.below(2));
        std::ranges::generate(teeth, [&] { return random_stops(clients.count(), 3, random); });
        cuts.push_back(robust::strengthened_comb(clients, handle, teeth));
    }
    std::erase(cuts, nullptr);
    return cuts;
}

}  // namespace

TEST_CASE("rbcp agrees with exhaustive search on all four problems and every kind of fleet", "[slow]") {
    const Settings bare{{"heuristic_iterations", "0"}};
    const Settings no_cuts = with(bare, {{"capacity_cuts", "false"},
                                         {"combs", "false"},
                                         {"strengthened_cuts", "false"},
                                         {"homogeneous_cuts", "false"},
                                         {"triangle_cliques", "false"}});
    const std::vector<Settings> variants{
        {},
        SolverRegistry::built_in().find("rbcp").info().with_preset("paper"),
        bare,
        no_cuts,
        with(bare, {{"enumeration", "false"}}),
        with(bare, {{"enumeration", "false"},
                    {"strengthened_cuts", "false"},
                    {"homogeneous_cuts", "false"},
                    {"cycles", "3"}}),
        with(no_cuts, {{"enumeration", "false"}, {"symmetry_breaking", "false"}, {"cycles", "2"}}),
        with(no_cuts, {{"enumeration", "false"}, {"node_order", "best-bound"}, {"smoothing", "0"}}),
        with(no_cuts, {{"enumerated_routes", "25"}})};
    double branched = 0;
    std::set<FleetRule> fleets;
    for (std::uint64_t seed = 1; seed <= 160; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(node_problem(seed), 4 + seed % 7, seed);
        const Cost optimum = best_cost(instance);
        fleets.insert(instance.data().fleet);
        for (const Settings& settings : variants) {
            branched += prove(instance, {"rbcp", settings}, optimum).counters["nodes"] > 1 ? 1 : 0;
        }
    }
    CHECK(fleets.size() == 3);
    CHECK(branched > 100);
}

TEST_CASE("no cut of rbcp removes a feasible solution", "[slow]") {
    std::map<robust::Family, std::size_t> tried;
    for (std::uint64_t seed = 1; seed <= 24; ++seed) {
        CAPTURE(seed);
        const Instance instance =
            random_problem(node_problem(seed), node_problem(seed) == Problem::hfvrp ? 5 : 6, seed);
        SilentProgress silent;
        const robust::Clients clients(services_of(instance, {silent}));
        Random random(seed);
        const std::vector<robust::Cut> cuts = random_cuts(clients, random);
        double worst = 0;
        for_each_plan(instance, [&](const Solution& plan) {
            for (const robust::Cut& cut : cuts) {
                double left = 0;
                for (const Route& route : plan.routes) {
                    left += cut->coefficient({route.visits});
                }
                worst = std::max(worst, cut->violation(left));
                ++tried[cut->family()];
            }
        });
        CHECK(worst == 0);
    }
    CHECK(tried.size() == 5);
}

TEST_CASE("the search among multipliers finds a cut on just those sets that have one") {
    std::size_t violated = 0;
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        CAPTURE(seed);
        SilentProgress silent;
        InstanceData data = random_problem(Problem::acvrp, 6, seed).data();
        // With nearly equal demands, many multipliers give a cut.
        for (Load& demand : data.demands) {
            demand = demand > 0 ? 5 + demand % 2 : 0;
        }
        data.capacity = 15;
        data.vehicle_types.clear();
        const robust::Clients clients(services_of(Instance(data), {silent}));
        // A fractional solution: half of a route for each two neighbours in a ring of five clients.
        std::vector<Column> walks(5);
        for (ServiceId client = 0; client < 5; ++client) {
            walks[client].visits = {{client}, {(client + 1) % 5}};
        }
        walks.insert(walks.end(), 2, {.visits = {{5}}});
        std::vector<RouteValue> support(walks.size());
        std::ranges::transform(walks, support.begin(), [](const Column& walk) {
            return RouteValue{&walk, 0.5};
        });
        const robust::ArcFlows flows(clients, support);
        for (std::size_t denominator = 2; denominator <= clients.capacity; ++denominator) {
            const robust::Multiplier multiplier{1 + seed % (denominator - 1), denominator};
            robust::RoundingSearch search(flows, {multiplier});
            robust::for_each_connected_set(flows, 5, Deadline(infinity), [&](const robust::GrowingSet& set) {
                const bool has_cut =
                    robust::homogeneous_cut(clients, set.sorted(), multiplier)->violation_by(support) > 0.25;
                CHECK((search.best_for(set, 0.01).score > 0) == has_cut);
                violated += has_cut ? 1 : 0;
            });
        }
    }
    CHECK(violated > 10);
}

TEST_CASE("the exact q-route pricer finds the cheapest walk without short cycles", "[slow]") {
    const bool ranked = GENERATE(false, true);
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(ranked, seed);
        const Instance instance = random_problem(ranked ? Problem::cvrp : Problem::acvrp, 5, seed);
        SilentProgress silent;
        const Context context{silent};
        const Services services = services_of(instance, context);
        if (services.capacity > 30 ||
            std::ranges::min(robust::Clients(services).demands) * 9 < services.capacity) {
            continue;
        }
        const robust::RouteSpace space{.services = services, .cycles = 2 + seed % 2, .ranked = ranked};
        Random random(seed);
        Duals duals{.services = std::vector<double>(5)};
        std::ranges::generate(duals.services, [&] { return 45 * random.fraction(); });
        const std::vector<robust::Cut> cuts = random_cuts(space.clients, random);
        for (std::size_t cut = 0; cut < 8; ++cut) {
            duals.rows.push_back({cuts[cut], (cuts[cut]->lower() > -infinity ? 1 : -1) * random.fraction()});
        }
        Cost least = 0;
        std::vector<Visit> walk;
        const std::function<void(std::size_t)> extend = [&](std::size_t load) {
            for (ServiceId next = 0; next < services.service_count; ++next) {
                const auto recent =
                    walk.end() - std::min(std::ssize(walk), static_cast<std::ptrdiff_t>(space.cycles));
                if (load + services.demand(next) <= services.capacity &&
                    std::find(recent, walk.end(), Visit{next}) == walk.end()) {
                    walk.push_back({next});
                    if (!ranked || walk.size() == 1 || walk.front().service < next) {
                        least = std::min(least, duals.reduced_cost(space.column_of({walk})));
                    }
                    extend(load + services.demand(next));
                    walk.pop_back();
                }
            }
        };
        extend(0);
        const Pricing pricing =
            robust::QRoutePricer(space, robust::QRoutePricer::Stage::exact, context).price(duals);
        CHECK_THAT(pricing.columns.empty() ? 0 : duals.reduced_cost(pricing.columns.front()), near(least));
    }
}

TEST_CASE("a huge cost that no solution need pay leaves rbcp and bcp exact", "[slow]") {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        CAPTURE(seed);
        InstanceData data = random_problem(seed % 2 == 0 ? Problem::hfvrp : Problem::acvrp, 7, seed).data();
        data.fleet = FleetRule::free;
        if (data.problem == Problem::hfvrp) {
            data.vehicle_types.back().count = unlimited;
            data.vehicle_types.push_back(
                {.capacity = data.capacity, .fixed_cost = max_cost, .depot = data.depot});
        } else {
            const Vertex cut_off = (data.depot + 1) % data.vertex_count;
            data.demands[cut_off] = 0;
            data.distances.matrix[data.depot * data.vertex_count + cut_off] = max_cost;
            data.distances.matrix[cut_off * data.vertex_count + data.depot] = max_cost;
            data.capacity *= 2;
            data.vehicle_types.clear();
        }
        const Instance instance(data);
        const Cost optimum = best_cost(instance);
        prove(instance, {"rbcp", {{"heuristic_iterations", "5"}}}, optimum);
        prove(instance, {"bcp", {{"heuristic_iterations", "5"}}}, optimum);
        prove(instance, {"bcp", {{"heuristic_iterations", "0"}}}, optimum);
    }
}

TEST_CASE("rbcp's bound is valid at any limit on its nodes") {
    const Instance instance = random_problem(Problem::acvrp, 10, 5);
    const Cost optimum = best_cost(instance);
    for (std::size_t nodes = 1; nodes <= 6; ++nodes) {
        const Reports reports = solve(instance, {"rbcp",
                                                 {{"nodes", std::to_string(nodes)},
                                                  {"enumeration", "false"},
                                                  {"heuristic_iterations", "0"},
                                                  {"strengthened_cuts", "false"},
                                                  {"homogeneous_cuts", "false"}}});
        CHECK(reports.bound() <= optimum + 1e-6);
        CHECK(reports.counters.at("nodes") <= static_cast<double>(nodes));
    }
}

TEST_CASE("rbcp proves the published optima of quick public instances", "[slow]") {
    const std::map<std::string, Cost> optima{{"A-n32-k5", 784}, {"a034-14f", 4046}, {"c20-3", 961.026}};
    for (const auto& [name, optimum] : optima) {
        for (const Instance& instance : public_instances({name})) {
            const Reports reports = solve(instance, {"rbcp"});
            CHECK(to_string(reports.outcome.status) == "optimal");
            CHECK_THAT(checked_cost(instance, reports), near(optimum, 0.005));
        }
    }
}

}  // namespace routebench::test
