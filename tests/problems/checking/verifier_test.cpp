#include "problems/checking/certificates/verifier.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "problems/checking/certificates/certificate_file.hpp"
#include "problems/checking/certificates/counts.hpp"
#include "problems/checking/certificates/route_search.hpp"
#include "problems/checking/checker.hpp"
#include "problems/model/instance_options.hpp"
#include "support/input_error.hpp"
#include "support/random.hpp"
#include "support/words.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/certifying.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"

namespace routebench::test {
namespace {

namespace cert = certificate;

Certificate kite_proof_with(std::string_view old_text = "{", std::string_view new_text = "{") {
    REQUIRE(kite_certificate.find(old_text) != std::string_view::npos);
    return read_certificate(TextFile("proof.json", replace_all(kite_certificate, old_text, new_text)));
}

std::string failure_on_kite(const Certificate& proof, const VerifierLimits& limits = {}) {
    return verify_certificate(parse(kite), proof, limits).failure.value_or("none");
}

struct MoveEnd {
    Vertex vertex = 0;
    ServiceId service = no_index;
};

/// From the definitions in docs/certificates.md.
std::int64_t moves_counted(const cert::Count& count, MoveEnd from, MoveEnd to) {
    if (const auto* set = std::get_if<cert::Crossings>(&count)) {
        return std::ranges::count(set->vertices, from.vertex) != std::ranges::count(set->vertices, to.vertex);
    }
    if (const auto* moves = std::get_if<cert::Moves>(&count)) {
        return std::ranges::count_if(moves->pairs, [&](const auto& pair) {
            return std::minmax(pair.first, pair.second) == std::minmax(from.vertex, to.vertex);
        });
    }
    const auto* pair = std::get_if<cert::Successions>(&count);
    return pair != nullptr && std::minmax(pair->one, pair->other) == std::minmax(from.service, to.service);
}

std::int64_t rank_one_count(const cert::RankOne& cut, const Route& route) {
    std::int64_t total = 0;
    std::int64_t stretch = 0;
    for (const Visit& visit : route.visits) {
        const auto member =
            std::ranges::find_if(cut.members, [&](const auto& one) { return one.first == visit.service; });
        if (member != cut.members.end()) {
            stretch += member->second;
        } else if (std::ranges::count(cut.memory, visit.service) == 0) {
            total += std::exchange(stretch, 0) / cut.denominator;
        }
    }
    return total + stretch / cut.denominator;
}

std::int64_t count_in_route(const Instance& instance, const cert::Count& count, const Route& route) {
    if (const auto* routes = std::get_if<cert::Routes>(&count)) {
        return routes->vehicle_type == no_index || routes->vehicle_type == route.vehicle_type;
    }
    if (const auto* cut = std::get_if<cert::RankOne>(&count)) {
        return rank_one_count(*cut, route);
    }
    const MoveEnd depot{instance.vehicle_types()[route.vehicle_type].depot};
    MoveEnd position = depot;
    std::int64_t total = 0;
    for (const Visit& visit : route.visits) {
        const bool is_street = instance.has(Feature::roads);
        const Vertex from =
            is_street ? instance.network().edge(visit.service).from : instance.customers()[visit.service];
        const Vertex to = is_street ? instance.network().edge(visit.service).to : from;
        total += moves_counted(count, position, {visit.reversed ? to : from, visit.service});
        position = {visit.reversed ? from : to, visit.service};
    }
    return total + moves_counted(count, position, depot);
}

/// Some of every kind.
std::vector<cert::Count> random_counts(const Instance& instance, Random& random) {
    const std::size_t vertices = instance.network().vertex_count();
    const std::size_t services = instance.service_count();
    std::vector<cert::Count> counts{cert::Routes{},
                                    cert::Routes{random.below(instance.vehicle_types().size())}};
    for (int round = 0; round < 3; ++round) {
        cert::Crossings set;
        for (Vertex vertex = 0; vertex < vertices; ++vertex) {
            set.vertices.resize(set.vertices.size() + random.below(2), vertex);
        }
        cert::RankOne cut{.denominator = 2 + static_cast<std::int64_t>(random.below(round == 0 ? 63 : 4))};
        for (ServiceId service = 0; service < services; ++service) {
            if (random.below(3) > 0) {
                cut.members.emplace_back(service,
                                         1 + random.below(static_cast<std::size_t>(cut.denominator) - 1));
            } else if (random.below(2) == 0) {
                cut.memory.push_back(service);
            }
        }
        counts.insert(counts.end(),
                      {set, cut, cert::Moves{{{random.below(vertices), random.below(vertices)}}},
                       cert::Successions{random.below(services), random.below(services)}});
    }
    return counts;
}

/// Each route that does no service twice and in which the checker finds no fault, with its cost.
void for_each_feasible_route(const Instance& instance, Route& route, const std::function<void(Cost)>& visit) {
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        if (std::ranges::count(route.visits, service, &Visit::service) > 0) {
            continue;
        }
        for (int turns = 0; turns < (instance.has(Feature::roads) ? 2 : 1); ++turns) {
            route.visits.push_back({service, turns == 1});
            const Verdict verdict = check_solution(instance, {{route}});
            if (std::ranges::none_of(verdict.faults,
                                     [](const std::string& fault) { return fault.starts_with("route "); })) {
                visit(verdict.cost);
            }
            for_each_feasible_route(instance, route, visit);
            route.visits.pop_back();
        }
    }
}

}  // namespace

TEST_CASE("a certificate written by hand proves the kite's optimum") {
    const Verification proven = verify_certificate(parse(kite), kite_proof_with());
    CHECK(proven.failure == std::nullopt);
    CHECK(proven.lower_bound == 30);
    CHECK(proven.upper_bound == 30);
    CHECK(proven.epsilon == 0);
    // Whole costs round a bound up.
    CHECK(verify_certificate(parse(kite), kite_proof_with("30", "29.01")).epsilon == 0);
    CHECK(verify_certificate(parse(kite), kite_proof_with("30", "29")).epsilon == std::nullopt);
}

TEST_CASE("the verifier names the first step that fails") {
    const auto fails = [](std::string_view old_text, std::string_view new_text) {
        return failure_on_kite(kite_proof_with(old_text, new_text));
    };
    CHECK(fails("30", "31") == "node 1: its duals are worth 30, and the claim needs 31");
    CHECK_THAT(fails("30", R"("infinity")"), contains("its duals are worth 30"));
    CHECK_THAT(fails("30", "1e17"), contains("the lower bound: it is too large for the scale"));
    CHECK_THAT(fails("[1, 2], [2", "[1, 9], [2"),
               contains("node 1: a route of vehicle type 1 has the reduced cost"));
    CHECK_THAT(fails("[1, 2], [2", "[1, -2], [2"), contains("nothing limits it from above"));
    CHECK(fails("[1, 2], [2", "[9, 2], [2") == "node 1: there is no count 9");
    // With the depot in the set, no vehicle need cross its border.
    CHECK_THAT(fails("[2, 3, 4]", "[1]"), contains("its duals are worth 24"));
    CHECK(fails("[2, 3, 4]", "[2, 3, 5]") == "count 3: there is no vertex 5");
    CHECK_THAT(fails("[3, 4, 5, 6]", "[3, 4, 11]"), contains("one dual for each service"));
    CHECK(fails(R"(, {"visits": [4]})", "") == "the solution: edge (3,4) is not served");
    CHECK_THAT(fails(R"("tree": [)", R"("tree": [{"branch": 1, "at_most": 1}, )"),
               contains("the tree ends before"));
    CHECK_THAT(fails("]]}]", R"(]]}, {"service_duals": []}])"), contains("node 2: it comes after the end"));
    CHECK_THAT(fails(R"("scale": 1)", R"("scale": 0)"), contains("the scale is not between"));
    CHECK_THAT(verify_certificate(derive_instance(parse(kite), {{"problem", "carp-sd"}}), kite_proof_with())
                   .failure.value_or(""),
               contains("the verifier does not handle"));
}

TEST_CASE("a rank-1 cut is refused unless its weights and its dual are in range") {
    const auto fails = [](const cert::RankOne& cut, cert::Units dual) {
        Certificate proof = kite_proof_with();
        proof.counts.emplace_back(cut);
        std::get<cert::Leaf>(proof.tree[0]).count_duals.emplace_back(3, dual);
        return failure_on_kite(proof);
    };
    CHECK(fails({{{0, 1}}}, -1) == "none");
    CHECK_THAT(fails({{{0, 1}}}, 1), contains("the dual of a rank-1 cut is positive"));
    CHECK_THAT(fails({{{0, -1}}}, -1), contains("service 1 needs one weight"));
    CHECK_THAT(fails({{{0, 2}}}, -1), contains("service 1 needs one weight"));
    CHECK_THAT(fails({{{0, 1}, {0, 1}}}, -1), contains("service 1 needs one weight"));
    CHECK_THAT(fails({{{0, 1}}, 65}, -1), contains("its denominator"));
    CHECK_THAT(fails({{{0, 1}}, 2, {4}}, -1), contains("there is no service 5"));
}

TEST_CASE("the verifier stops at an overflow and at its limits") {
    Certificate proof = kite_proof_with();
    CHECK_THAT(failure_on_kite(proof, {.work = 100}), contains("more than the work limit of 100"));
    proof.tree.insert(proof.tree.begin(), cert::Branch{0, -cert::most_units});
    std::get<cert::Leaf>(proof.tree[1]).count_duals = {{0, -cert::most_units}};
    CHECK(failure_on_kite(proof) == "node 2: a sum is too large for 64 bits");

    // Without ng-sets, a walk gains from each round of the triangle, and there is room for 10^11 of them.
    proof = kite_proof_with("[3, 4, 5, 6]", "[30, 40, 50, 6]");
    proof.lp = {cert::Relaxation::non_elementary};
    const Instance roomy = derive_instance(parse(kite), {{"capacity", "1000000000000"}});
    CHECK_THAT(verify_certificate(roomy, proof, {.memory_mb = 1}).failure.value_or(""),
               contains("memory limit of 1 MB"));
}

TEST_CASE("a malformed certificate is refused with its line") {
    const auto refuses = [](std::string_view old_text, std::string_view new_text, const std::string& cause) {
        CHECK_THROWS_WITH(kite_proof_with(old_text, new_text), contains(cause));
    };
    refuses(R"("version": 1)", R"("version": 2)", "proof.json:2: the certificate's version is 2");
    refuses("[3, 4, 5, 6]", "[3, 4.5, 5, 6]", "proof.json:5: 'service_duals' must be a whole number");
    refuses("[3, 4, 5, 6]", "[3, 1e300, 5, 6]", "proof.json:5:");
    refuses(R"("crossings": [4])", R"("crossings": [0])", "proof.json:4:");
    refuses(R"("crossings": [4])", R"("crossings": [4], "routes": 1)", "exactly one kind");
    refuses(R"("crossings": [4])", R"("crossings": [4], "at_least": 7)", "'at_least'");
    refuses("[2, 2]", "[2]", "needs a pair of numbers");
}

TEST_CASE("products are rounded to the safe side unless they are whole but for a double's error") {
    using cert::Rounding;
    using cert::whole_product;
    CHECK(whole_product(0.3, 10) == 3);
    CHECK(whole_product(0.1, 10, Rounding::up) == 1);
    CHECK(whole_product(2.9999999999, 1) == 2);
    CHECK(whole_product(3.0000000001, 1, Rounding::up) == 4);
    CHECK(whole_product(1e-300, 1e-300) == 0);
    CHECK(whole_product(1e-300, 1e-300, Rounding::up) == 1);
    CHECK(whole_product(1e300, 1e300) == cert::most_units);
    CHECK(whole_product(0x1p26 - 1, 0x1p26 + 1) == cert::most_units - 1);
    CHECK_THROWS_AS(whole_product(-1, 1), cert::Unproven);
    CHECK_THROWS_AS(whole_product(std::nan(""), 1), cert::Unproven);
}

TEST_CASE("a route that the checker finds just in time is one for the verifier too") {
    // In doubles 0.1 + 0.2 is above 0.3. The duals say that nothing can serve the street.
    const auto proves_infeasible = [](double closes) {
        const Instance instance(InstanceData{
            .vertex_count = 4,
            .edges = {{0, 1, 0.1},
                      {1, 2, 0.2},
                      {.from = 2, .to = 3, .cost = 1, .demand = 1, .required = true, .window = {0, closes}}},
            .capacity = 1,
            .problem = Problem::carp_tw});
        const Certificate proof{.lower_bound = infinity, .scale = 1000, .tree = {cert::Leaf{{1'000'000}}}};
        const bool proven = !verify_certificate(instance, proof).failure;
        CHECK(proven != check_solution(instance, {{{{{0}}}}}).accepted());
        return proven;
    };
    CHECK(!proves_infeasible(0.3));
    CHECK(!proves_infeasible(0.3 - 1e-13));
    CHECK(proves_infeasible(0.3 - 1e-9));
}

TEST_CASE("every solution's counts lie in the ranges that the verifier derives") {
    for (const Problem problem : certifiable_problems()) {
        for (std::uint64_t seed = 0; seed < 4; ++seed) {
            CAPTURE(to_string(problem), seed);
            const Instance instance = random_problem(problem, 4, seed);
            Random random(seed);
            cert::Budget budget(1e9, 100);
            const cert::WholeInstance whole(instance, 1, false, budget);
            for (const cert::Count& count : random_counts(instance, random)) {
                const cert::Range range = range_of(count, whole, budget);
                const auto limit = static_cast<std::int64_t>(random.below(5)) - 1;
                bool holds = true;
                for_each_plan(instance, [&](const Solution& solution) {
                    std::int64_t total = 0;
                    for (const Route& route : solution.routes) {
                        total += count_in_route(instance, count, route);
                    }
                    const cert::Range side = total <= limit ? range.at_most(limit) : range.above(limit);
                    holds = holds && side.least <= total && total <= side.most &&
                            (total - side.least) % side.stride == 0;
                });
                CAPTURE(count.index());
                CHECK(holds);
            }
        }
    }
}

TEST_CASE("the verifier's search finds the least reduced cost of the routes that the checker accepts") {
    constexpr double scale = 0x1p20;
    constexpr cert::Units rounding = 200;
    for (const Problem problem : certifiable_problems()) {
        for (std::uint64_t seed = 0; seed < 6; ++seed) {
            CAPTURE(to_string(problem), seed);
            const Instance instance = random_problem(problem, is_node_routing(problem) ? 5 : 4, seed);
            Random random(seed);
            const auto random_dual = [&](double least, double most) {
                return static_cast<cert::Units>(scale * (least + (most - least) * random.fraction()));
            };
            std::vector<cert::Units> service_duals(instance.service_count());
            std::ranges::generate(service_duals, [&] { return random_dual(-5, 60); });
            cert::Budget budget(1e9, 100);
            const cert::WholeInstance whole(instance, scale, false, budget);
            cert::ReducedCosts reduced(whole, service_duals, budget);
            const std::vector<cert::Count> counts = random_counts(instance, random);
            std::vector<cert::Units> duals;
            for (const cert::Count& count : counts) {
                duals.push_back(std::holds_alternative<cert::RankOne>(count) ? random_dual(-20, 0)
                                                                             : random_dual(-9, 9));
                reduced.add_dual(count, duals.back());
            }
            std::vector<ServiceId> all(instance.service_count());
            std::iota(all.begin(), all.end(), 0);
            const cert::RouteStates elementary(all.size(), cert::NgSets(all.size(), all), reduced.penalties(),
                                               budget);
            const cert::RouteStates relaxed(all.size(), cert::NgSets(all.size(), {0, 2}), reduced.penalties(),
                                            budget);

            for (Route route; route.vehicle_type < whole.vehicles.size(); ++route.vehicle_type) {
                cert::Units least = cert::most_units;
                for_each_feasible_route(instance, route, [&](Cost cost) {
                    auto units = static_cast<cert::Units>(cost * scale);
                    for (const Visit& visit : route.visits) {
                        units -= service_duals[visit.service];
                    }
                    for (std::size_t index = 0; index < counts.size(); ++index) {
                        units -= duals[index] * count_in_route(instance, counts[index], route);
                    }
                    least = std::min(least, units);
                });
                const cert::StepGraph graph = reduced.graph(route.vehicle_type);
                CHECK(!find_route_below(graph, elementary, least - rounding, budget));
                if (least < cert::most_units) {
                    CHECK(find_route_below(graph, elementary, least + 2, budget));
                    CHECK(find_route_below(graph, relaxed, least + 2, budget));
                }
            }
        }
    }
}

TEST_CASE("a claim on an LP may use nothing that the LP lacks") {
    const auto check = [](std::string_view claim, const std::function<void(Certificate&)>& change) {
        Certificate proof =
            kite_proof_with(R"("scale")", std::string(R"("lp": )") + std::string(claim) + R"(, "scale")");
        change(proof);
        return verify_certificate(parse(kite), proof);
    };
    const auto as_it_is = [](Certificate& /*proof*/) {};
    const auto without_cuts = [](Certificate& proof) {
        proof.lower_bound = 18;
        proof.scale = 1e6;
        proof.tree = {cert::Leaf{{3'000'000, 4'000'000, 5'000'000, 6'000'000}}};
    };
    const auto failure = [&](std::string_view claim, const auto& change) {
        return check(claim, change).failure.value_or("none");
    };
    CHECK_THAT(check(R"({"relaxation": "one-index"})", as_it_is).lp_lower_bound.value_or(0), near(30, 1e-9));
    CHECK(failure(R"({"relaxation": "elementary"})", as_it_is) == "the LP: the LP over routes has no cuts");
    // So low a claim leaves room for negative reduced costs, but the edge from 1 to 4 costs 7, not 3 + 2 + 3.
    CHECK_THAT(failure(R"({"relaxation": "one-index"})",
                       [](Certificate& proof) {
                           proof.lower_bound = 1;
                           std::get<cert::Leaf>(proof.tree[0]).count_duals[0].second = 3;
                       }),
               contains("the duals on edge (1,4) exceed its cost"));
    CHECK_THAT(failure(R"({"relaxation": "non-elementary"})",
                       [&](Certificate& proof) {
                           without_cuts(proof);
                           proof.ng_sets = {cert::NgSets(4)};
                           std::get<cert::Leaf>(proof.tree[0]).ng_sets = 0;
                       }),
               contains("ng-sets would leave out"));

    // The triangle costs 12, and half of a walk that serves the dead end twice costs (5 + 6 + 6 + 5) / 2.
    const std::string routes =
        R"(", "routes": [{"weight": 2, "visits": [1, 2, -3]}, {"weight": 1, "visits": [4, -4]}]})";
    const std::string walks = R"({"relaxation": "non-elementary)" + routes;
    const Cost value = check(walks, without_cuts).lp_upper_bound.value_or(0);
    CHECK(value >= 23);
    CHECK(value < 23.001);
    CHECK_THAT(failure(R"({"relaxation": "elementary)" + routes, without_cuts),
               contains("repeats a service"));
    CHECK_THAT(failure(replace_all(walks, "[4, -4]", "[4, -4, 4]"), without_cuts),
               contains("above the capacity"));
    CHECK_THAT(failure(replace_all(walks, "[1, 2, -3]", "[1, 2]"), without_cuts),
               contains("leave a service out"));
}

}  // namespace routebench::test
