#include <cmath>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/cuts/crossing/crossing_cuts.hpp"
#include "solvers/cuts/crossing/fleet_cuts.hpp"
#include "solvers/cuts/rank_one/rank_one_cuts.hpp"
#include "solvers/methods/bcp/branching_rows.hpp"
#include "solvers/methods/bcp/move_relaxation.hpp"
#include "solvers/methods/bcp/relaxation.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

using Settings = std::map<std::string, std::string>;

Problem problem_at(std::size_t index) {
    return problem_definitions.at(index).problem;
}

/// The same with loads so large that a bucket holds many, and that a light service stays within its bucket.
Instance with_large_loads(const Instance& instance, Random& random) {
    InstanceData data = instance.data();
    const Load factor = data.problem == Problem::carp_sd ? 40 : 1000;
    const auto enlarge = [&](Load& demand) {
        demand = random.below(5) == 0 ? std::min<Load>(demand, 1)
                                      : std::max<Load>(0, factor * demand - random.between(0, 30));
    };
    data.capacity *= factor;
    std::ranges::for_each(data.demands, enlarge);
    std::ranges::for_each(data.edges, enlarge, &Edge::demand);
    for (VehicleType& type : data.vehicle_types) {
        type.capacity *= factor;
    }
    return Instance(data);
}

/// Walks that may repeat a service, at random values.
std::vector<Column> random_walks(const Services& services, Random& random) {
    std::vector<Column> walks(10);
    for (Column& walk : walks) {
        walk.vehicle_type = random.below(services.vehicles.size());
        for (std::size_t left = 1 + random.below(4); left > 0; --left) {
            const Visit visit = services.orientations[random.below(services.orientations.size())].visit;
            if (walk.visits.empty() || walk.visits.back().service != visit.service) {
                walk.visits.push_back(visit);
            }
        }
    }
    return walks;
}

std::vector<RouteValue> random_values(const std::vector<Column>& walks, double most, Random& random) {
    std::vector<RouteValue> values(walks.size());
    std::ranges::transform(walks, values.begin(), [&](const Column& walk) {
        return RouteValue{&walk, most * random.fraction()};
    });
    return values;
}

/// Cuts of every family, separated from points that are no solutions.
std::vector<SharedRow> random_cuts(const Instance& instance, const Services& services, const Context& context,
                                   Random& random) {
    const std::vector<Column> walks = random_walks(services, random);
    std::vector<SharedRow> cuts =
        CrossingCuts(instance, services, true, true, context).separate(random_values(walks, 0.2, random));
    std::ranges::copy(separate_fleet_cuts(services, random_values(walks, 0.3, random), context.deadline),
                      std::back_inserter(cuts));
    for (const bool by_arc : {false, true}) {
        std::ranges::copy(separate_rank_one_cuts(services, random_values(walks, 1, random), {},
                                                 {.most_cuts = 60, .arc_memory = by_arc}, random),
                          std::back_inserter(cuts));
    }
    return cuts;
}

/// Appends every elementary route that begins with `route` and keeps to the capacity, the windows and the
/// shift.
void list_routes(const Services& services, Route& route, std::size_t load, double time,
                 std::vector<Route>& routes) {
    const Vehicle& vehicle = services.vehicles[route.vehicle_type];
    const Location position = route.visits.empty()
                                  ? vehicle.depot
                                  : services.orientations[services.index_of(route.visits.back())].exit;
    if (!route.visits.empty() &&
        !vehicle.shift.is_missed_at(time + services.pace * services.travel(position, vehicle.depot))) {
        routes.push_back(route);
    }
    for (const Orientation& way : services.orientations) {
        const Timing timing = services.timings.empty() ? Timing{} : services.timings[way.visit.service];
        const double arrival = time + services.pace * services.travel(position, way.entry);
        if (load + way.demand <= vehicle.capacity && !timing.window.is_missed_at(arrival) &&
            std::ranges::count(route.visits, way.visit.service, &Visit::service) == 0) {
            route.visits.push_back(way.visit);
            list_routes(services, route, load + way.demand,
                        std::max(arrival, timing.window.opens) + timing.duration, routes);
            route.visits.pop_back();
        }
    }
}

std::vector<Route> all_feasible_routes(const Services& services) {
    std::vector<Route> routes;
    for (Route route; route.vehicle_type < services.vehicles.size(); ++route.vehicle_type) {
        list_routes(services, route, 0, services.vehicles[route.vehicle_type].shift.opens, routes);
    }
    return routes;
}

/// A route's vehicle type, and its services as bits.
std::pair<std::size_t, unsigned> type_and_set_of(const Route& route) {
    unsigned set = 0;
    for (const Visit& visit : route.visits) {
        set |= 1U << visit.service;
    }
    return {route.vehicle_type, set};
}

/// What fixing and enumeration have left out, over many instances.
struct RoutesLeftOut {
    std::size_t by_fixing = 0;
    std::size_t by_enumeration = 0;
};

/// With duals on the services alone, a set's cheapest route also has its least reduced cost. So the pool must
/// hold that route for just the sets within the gap, and fixing must allow one that is as cheap.
void check_fixing_and_enumeration(const Instance& instance, Random& random, RoutesLeftOut& left_out) {
    SilentProgress silent;
    const Context context{silent};
    const Services services = services_of(instance, context);
    Duals duals;
    for (ServiceId service = 0; service < services.service_count; ++service) {
        duals.services.push_back(25 * random.fraction());
    }
    bucket::Work work;
    bcp::RouteSpace space(services, 2, random.below(4) > 0, work, context,
                          {.buckets = random.below(6),
                           .time_buckets = random.below(4) > 0,
                           .enumeration_from_both_ends = random.below(4) > 0});
    static_cast<void>(space.price(duals, 0, 10));
    const Cost gap = 30 * random.fraction();
    const Cost cutoff = space.priced_bound().value_or(infinity) + gap;
    try {
        space.fix(cutoff);
    } catch (const bucket::LightCycleFound&) {
        // A node then goes on without fixing.
        return;
    }

    using Cheapest = std::map<std::pair<std::size_t, unsigned>, Cost>;
    const auto note = [](Cheapest& cheapest, const Route& route, Cost cost) {
        // To a millionth, so that the order of a sum does not matter.
        const auto entry = cheapest.try_emplace(type_and_set_of(route), infinity).first;
        entry->second = std::min(entry->second, std::round(1e6 * cost));
    };
    Cheapest expected;
    Cheapest allowed;
    for (const Route& route : all_feasible_routes(services)) {
        const Column column = space.column_of(route);
        const bool within_gap = duals.reduced_cost(column) < gap;
        if (within_gap) {
            note(expected, route, column.cost);
        }
        if (within_gap && space.allows(column)) {
            note(allowed, route, column.cost);
        }
        left_out.by_fixing += space.allows(column) ? 0 : 1;
        left_out.by_enumeration += !within_gap && space.allows(column) ? 1 : 0;
    }
    CHECK(allowed == expected);

    Cheapest pooled;
    const RoutePool pool = space.enumerate(cutoff, {100000, 100000}).value_or(RoutePool());
    pool.for_each([&](std::size_t /*index*/, const RoutePool::Entry& entry) {
        note(pooled, entry.route(), entry.cost);
    });
    CHECK(pooled == expected);
    CHECK(pool.size() == expected.size());
    CHECK((pool.size() == 0 || !space.enumerate(cutoff, {100000, pool.size() - 1})));
}

}  // namespace

TEST_CASE("fixing and enumeration keep just the routes within the gap") {
    RoutesLeftOut left_out;
    for (std::uint64_t seed = 0; seed < 20 * problem_definitions.size(); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Instance drawn = random_problem(problem_at(seed % problem_definitions.size()), 5, seed);
        const Instance instance = seed % 3 == 0 ? with_large_loads(drawn, random) : drawn;
        if (!why_infeasible(instance)) {
            check_fixing_and_enumeration(instance, random, left_out);
        }
    }
    CHECK(left_out.by_fixing > 100);
    CHECK(left_out.by_enumeration > 100);
}

TEST_CASE("bcp proves the optimum of a small instance of each problem by cuts, enumeration or branching") {
    const std::vector<Settings> variants{{{"heuristic_iterations", "1"}, {"one_index", "false"}},
                                         {{"heuristic_iterations", "0"},
                                          {"one_index", "false"},
                                          {"enumerated_routes", "0"},
                                          {"move_lp", "false"},
                                          {"neighbours", "2"}},
                                         {{"heuristic_iterations", "0"},
                                          {"one_index", "false"},
                                          {"enumerated_routes", "0"},
                                          {"rank_one_rows", "0"},
                                          {"capacity_cuts", "false"},
                                          {"odd_cuts", "false"}}};
    std::map<std::string, double> most;
    for (const ProblemDefinition& definition : problem_definitions) {
        const Instance instance = random_problem(definition.problem, 8, 2);
        const Cost optimum = best_cost(instance);
        for (const Settings& settings : variants) {
            for (const auto& [name, value] : prove(instance, {"bcp", settings}, optimum).counters) {
                most[name] = std::max(most[name], value);
            }
        }
    }
    for (const std::string name : {"crossing_cuts", "rank_one_cuts", "enumerations", "depth"}) {
        CAPTURE(name);
        CHECK(most[name] > 0);
    }
}

TEST_CASE("the LP over moves gives a bound, and duals under which no route is negative") {
    std::size_t tight = 0;
    for (std::uint64_t seed = 0; seed < 8 * problem_definitions.size(); ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(problem_at(seed % problem_definitions.size()), 5, seed);
        if (why_infeasible(instance)) {
            continue;
        }
        SilentProgress silent;
        const Context context{silent};
        const Services services = services_of(instance, context);
        CrossingCuts cuts(instance, services, true, true, context);
        const bcp::MoveBound result = bcp::relax_to_moves(services, cuts, 1e6, 1e5, context);
        const Cost optimum = best_cost(instance);
        CHECK(result.bound <= optimum + 1e-6);
        tight += result.bound > optimum - 1e-4 ? 1 : 0;
        Cost least = 0;
        for (const Route& route : all_feasible_routes(services)) {
            least = std::min(least, result.duals.reduced_cost({.visits = route.visits,
                                                               .cost = services.cost_of(route),
                                                               .vehicle_type = route.vehicle_type}));
        }
        CHECK(least > -1e-4);
    }
    CHECK(tight > 15);
}

TEST_CASE("a box of duals that are far too high does not change the master's bound") {
    const Instance instance = random_problem(Problem::cvrp, 8, 2);
    SilentProgress silent;
    const Context context{silent};
    const Services services = services_of(instance, context);
    const bcp::Settings settings{.dense_simplex = GENERATE(true, false)};
    const auto bound_from = [&](const std::optional<Duals>& centre) {
        Incumbent incumbent(services, silent);
        bcp::PrimalSearch primal(services, 0, incumbent, context);
        bcp::Relaxation relaxation(instance, services, settings, primal, incumbent, context);
        relaxation.enter({.centre = centre}, 0);
        relaxation.price_exactly();
        return relaxation.bound();
    };
    const Cost bound = bound_from(std::nullopt);
    CHECK_THAT(bound_from(Duals{.services = std::vector(services.service_count, bound / 2)}),
               near(bound, 1e-4));
}

TEST_CASE("a row that cannot price itself is refused, and not taken for free") {
    struct LengthRow final : RouteRow {
        LengthRow() : RouteRow(Sense::at_most, 3) {}
        [[nodiscard]] double coefficient(const Column& column) const override {
            return static_cast<double>(column.visits.size());
        }
    };
    SilentProgress silent;
    const Services services = services_of(parse(kite), {silent});
    const Duals duals{.services = {1, 1, 1, 1}, .rows = {{std::make_shared<LengthRow>(), -1}}};
    CHECK_THROWS_AS(bcp::Prices(services, duals, {}), std::logic_error);
}

TEST_CASE("bcp agrees with exhaustive search on every problem, with each technique on and off", "[slow]") {
    const Problem problem = problem_at(GENERATE(range(std::size_t{0}, problem_definitions.size())));
    // Small instances are solved at once, so most variants also turn off what would hide their technique.
    const Settings bare{{"enumerated_routes", "0"}, {"heuristic_iterations", "0"}, {"one_index", "false"}};
    const Settings no_cuts{{"capacity_cuts", "false"}, {"odd_cuts", "false"}, {"rank_one_rows", "0"}};
    const auto both = [](Settings settings, const Settings& more) {
        settings.insert(more.begin(), more.end());
        return settings;
    };
    const std::vector<Settings> variants{
        {},
        {{"heuristic_iterations", "0"}},
        both({{"heuristic_iterations", "1"}, {"mip_routes", "0"}}, no_cuts),
        {{"heuristic_iterations", "1"}, {"mip_routes", "0"}, {"neighbours", "1"}},
        bare,
        both(bare, no_cuts),
        both({{"heuristic_iterations", "20"}, {"neighbours", "2"}, {"most_neighbours", "2"}},
             both(bare, no_cuts)),
        both({{"heuristic_iterations", "20"},
              {"neighbours", "1"},
              {"most_neighbours", "3"},
              {"capacity_cuts", "false"}},
             bare),
        both({{"bidirectional", "false"}, {"rank_one_rows", "3"}, {"node_order", "depth-first"}}, bare),
        both({{"heuristic_pricing", "false"},
              {"fixing", "false"},
              {"candidates", "1"},
              {"rank_one_rows", "0"}},
             bare),
        both({{"cut_memory", "moves"}, {"buckets", "3"}, {"move_lp", "false"}, {"diving", "false"}}, bare),
        both({{"dense_simplex", "false"},
              {"time_buckets", "false"},
              {"fleet_cuts", "false"},
              {"cluster_branching", "false"}},
             bare),
        both({{"heuristic_iterations", "1"}, {"enumeration_from_both_ends", "false"}, {"move_lp", "false"}},
             no_cuts),
        both({{"automatic_smoothing", "false"}, {"smoothing", "0"}, {"odd_cuts", "false"}}, bare)};
    double most_nodes = 0;
    for (std::uint64_t seed = 1; seed <= 22; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Instance drawn = random_problem(problem, 6 + seed % 5, seed);
        const Instance instance = seed % 4 == 0 ? with_large_loads(drawn, random) : drawn;
        const Cost optimum = best_cost(instance);
        for (const Settings& settings : variants) {
            most_nodes = std::max(most_nodes, prove(instance, {"bcp", settings}, optimum).counters["nodes"]);
        }
    }
    CHECK(most_nodes > 2);
}

TEST_CASE("a dual on following a one-way loop is seen from both ends of a route") {
    const Instance loops({.name = "loops",
                          .vertex_count = 2,
                          .edges = {{1, 1, 1, 1, true, true}, {1, 1, 1, 1, true, true}, {0, 1, 5}},
                          .capacity = 2,
                          .problem = Problem::md_carp});
    SilentProgress silent;
    const Context context{silent};
    const Services services = services_of(loops, context);
    bucket::Work work;
    bcp::RouteSpace space(services, 2, true, work, context);
    space.restrictions.branches = {std::make_shared<bcp::FollowRow>(0, 1, true)};
    const Duals duals{.services = {0, 0}, .rows = {{space.restrictions.branches[0], 20}}};
    const std::vector<Column> columns = space.price(duals, 0, 10).columns;
    REQUIRE(!columns.empty());
    // There and back for 10, two loops for 2, less the dual of 20.
    CHECK_THAT(duals.reduced_cost(columns.front()), near(-8));
}

TEST_CASE("no cut of bcp removes a feasible solution", "[slow]") {
    std::map<std::size_t, std::size_t> by_members;
    std::size_t by_arc = 0;
    std::size_t by_type = 0;
    for (std::uint64_t seed = 1; seed <= 66; ++seed) {
        const Instance instance = random_problem(problem_at(seed % problem_definitions.size()), 5, seed);
        if (why_infeasible(instance)) {
            continue;
        }
        CAPTURE(seed);
        SilentProgress silent;
        const Context context{silent};
        const Services services = services_of(instance, context);
        Random random(seed);
        const std::vector<SharedRow> cuts = random_cuts(instance, services, context, random);
        double worst = 0;
        for_each_plan(instance, [&](const Solution& plan) {
            for (const SharedRow& cut : cuts) {
                double activity = 0;
                for (const Route& route : plan.routes) {
                    activity +=
                        cut->coefficient({.visits = route.visits, .vehicle_type = route.vehicle_type});
                }
                worst = std::max(worst, cut->violation(activity));
            }
        });
        CHECK(worst == 0);
        for (const SharedRow& cut : cuts) {
            const RankOneCut* const rank_one = rank_one_cut_of(*cut);
            ++by_members[rank_one != nullptr ? rank_one->members.size() : 0];
            by_arc += rank_one != nullptr && rank_one->moves ? 1 : 0;
            by_type += dynamic_cast<const FleetCapacityRow*>(cut.get()) != nullptr ? 1 : 0;
        }
    }
    // Crossing cuts, and rank-1 cuts of 1, 3, 4 and 5 rows.
    CHECK(by_members.size() == 5);
    CHECK(by_arc > 50);
    CHECK(by_type > 10);
}

TEST_CASE("bucket labelling finds the best route under the duals of every kind of row", "[slow]") {
    const Problem problem = problem_at(GENERATE(range(std::size_t{0}, problem_definitions.size())));
    std::size_t negative = 0;
    for (std::uint64_t seed = 1; seed <= 24; ++seed) {
        CAPTURE(to_string(problem), seed);
        Random random(seed);
        const Instance drawn = random_problem(problem, 6, seed);
        const Instance instance = seed % 3 == 0 ? with_large_loads(drawn, random) : drawn;
        if (why_infeasible(instance)) {
            continue;
        }
        SilentProgress silent;
        const Context context{silent};
        const Services services = services_of(instance, context);
        bucket::Work work;
        bcp::RouteSpace space(services, services.service_count, true, work, context);
        space.restrictions.branches = {std::make_shared<bcp::FollowRow>(0, 1, true),
                                       std::make_shared<bcp::FollowRow>(1, 4, true)};
        Duals duals;
        for (ServiceId service = 0; service < services.service_count; ++service) {
            duals.services.push_back(70 * random.fraction());
        }
        duals.rows = {{space.restrictions.branches[0], 9},
                      {space.restrictions.branches[1], 4},
                      {std::make_shared<FleetRow>(RouteRow::Sense::at_most, 3), -5}};
        if (const bcp::DeadheadPaths paths(instance, services, context); paths.edge_count() > 0) {
            duals.rows.push_back(
                {std::make_shared<bcp::DeadheadRow>(services, paths, random.below(paths.edge_count()),
                                                    RouteRow::Sense::at_least, 1),
                 7});
        }
        for (const SharedRow& cut : random_cuts(instance, services, context, random)) {
            duals.rows.push_back({cut, (cut->upper() < infinity ? -3 : 1) * random.fraction()});
        }
        Cost expected = 0;
        for (const Route& route : all_feasible_routes(services)) {
            expected = std::min(expected, duals.reduced_cost(space.column_of(route)));
        }
        // Where the load is left out, the best route may be overloaded, and is then not returned.
        const std::vector<Column> columns = space.price(duals, 0, 10).columns;
        CHECK(columns.empty() == (expected > -1e-6));
        CHECK(space.priced_bound().value_or(infinity) <= duals.value() + expected + 1e-5);
        bcp::RouteSpace by_load(services, services.service_count, true, work, context,
                                {.time_buckets = false});
        by_load.restrictions = space.restrictions;
        const std::vector<Column> best = by_load.price(duals, 0, 10).columns;
        CHECK_THAT(best.empty() ? 0 : duals.reduced_cost(best.front()), near(expected, 1e-5));
        negative += expected < 0 ? 1 : 0;
    }
    CHECK(negative >= 10);
}

TEST_CASE("bcp agrees with the papers' exact solvers", "[slow]") {
    for (std::uint64_t seed = 1; seed <= 8; ++seed) {
        for (const auto& [problem, solver] :
             std::vector<std::pair<Problem, std::string>>{{Problem::cvrp, "rbcp"},
                                                          {Problem::acvrp, "rbcp"},
                                                          {Problem::covrp, "rbcp"},
                                                          {Problem::hfvrp, "rbcp"},
                                                          {Problem::carp_tw, "sp-two-phase"},
                                                          {Problem::carp_sd, "sd-bp"},
                                                          {Problem::md_carp, "two-index"}}) {
            CAPTURE(seed, solver);
            const Instance instance = random_problem(problem, problem == Problem::md_carp ? 9 : 15, seed);
            const Reports theirs = solve(instance, {solver});
            const Reports ours = solve(instance, {"bcp", {{"heuristic_iterations", "2"}}});
            REQUIRE(ours.outcome.status == theirs.outcome.status);
            if (ours.outcome.status == Status::optimal) {
                CHECK(checked_cost(instance, ours) >= theirs.bound() - 1e-4);
                CHECK(checked_cost(instance, ours) <= checked_cost(instance, theirs) + 1e-4);
            }
        }
    }
}

TEST_CASE("bcp proves published optima with unrounded distances, several depots and windows", "[slow]") {
    // The literature gives two decimals.
    const std::map<std::string, Cost> optima{
        {"CMT1", 524.61}, {"p01", 576.87}, {"C101", 827.3}, {"R101", 1637.7}};
    for (const auto& [name, optimum] : optima) {
        for (const Instance& instance : public_instances({name})) {
            CAPTURE(name);
            const Reports reports = solve(instance, {"bcp"});
            CHECK(to_string(reports.outcome.status) == "optimal");
            CHECK_THAT(checked_cost(instance, reports), near(optimum, 0.005));
            CHECK_THAT(reports.bound(), near(optimum, 0.005));
        }
    }
}

TEST_CASE("bcp proves known optima of public instances", "[slow]") {
    // From instances/best-known.csv.
    const std::map<std::string, Cost> optima{{"gdb8", 348},  {"gdb12", 458},    {"kshs4", 11498},
                                             {"val3C", 138}, {"A-n37-k6", 949}, {"B-n41-k6", 829}};
    for (const auto& [name, optimum] : optima) {
        for (const Instance& instance : public_instances({name})) {
            prove(instance, {"bcp"}, optimum);
            prove(instance, {"bcp", {{"heuristic_iterations", "1"}, {"mip_routes", "0"}}}, optimum);
        }
    }
}

}  // namespace routebench::test
