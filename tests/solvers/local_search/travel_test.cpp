#include "solvers/local_search/travel/travel.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "problems/checking/checker.hpp"
#include "problems/generators/generator.hpp"
#include "solvers/local_search/neighbours.hpp"
#include "solvers/local_search/search.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

/// An instance's services, once with their matrix and once without.
struct WithAndWithoutMatrix {
    WithAndWithoutMatrix(Problem problem, std::size_t size)
        : instance(generate(
              {.problem = problem,
               .shape = {.vertices = size, .edges = 2 * size, .required_edges = size, .vehicles = 8}})) {}

    Instance instance;
    SilentProgress silent;
    Services full = services_of(instance, {silent});
    std::vector<Vertex> vertex_at;
    Services bare = services_without_travel(instance, vertex_at);
    Travel travel{bare, instance, vertex_at, Deadline()};
};

}  // namespace

TEST_CASE("travel without a matrix costs what the matrix says") {
    const Problem problem = GENERATE(from_range(problem_definitions)).problem;
    CAPTURE(to_string(problem));
    const WithAndWithoutMatrix both(problem, 60);
    CHECK(both.travel.is_symmetric() == both.full.has_symmetric_travel());
    std::size_t wrong = 0;
    for (Location from = 0; from < both.full.location_count; ++from) {
        for (Location to = 0; to < both.full.location_count; ++to) {
            wrong += both.travel(from, to) == both.full.travel(from, to) ? 0U : 1U;
            wrong += both.travel.into(to, from) == both.full.travel(from, to) ? 0U : 1U;
        }
    }
    CHECK(wrong == 0);
}

TEST_CASE("the neighbours found without a matrix are as near as those in it") {
    const WithAndWithoutMatrix both(GENERATE(Problem::cvrp, Problem::carp), 250);
    const Neighbours exact(both.full, Deadline());
    const Neighbours found(both.bare, both.travel, Deadline());
    CHECK_THAT(found.typical_step(), near(exact.typical_step()));
    std::size_t missed = 0;
    for (ServiceId service = 0; service < both.full.service_count; ++service) {
        for (const std::uint32_t neighbour : exact.nearest(service, 20)) {
            missed += std::ranges::count(found.of(service), neighbour) == 1 ? 0U : 1U;
        }
    }
    CHECK(missed == 0);
}

TEST_CASE("a search without a matrix reports ever better solutions, at the checker's costs") {
    const Problem problem =
        GENERATE(Problem::cvrp, Problem::covrp, Problem::vrptw, Problem::carp, Problem::mcgrp);
    CAPTURE(to_string(problem));
    WithAndWithoutMatrix both(problem, 100);
    const Context context{both.silent};
    std::vector<Cost> costs;
    const auto listener = [&](const Solution& solution, Cost cost) {
        CHECK(check_solution(both.instance, solution, cost).accepted());
        CHECK(cost < (costs.empty() ? infinity : costs.back()));
        costs.push_back(cost);
    };
    make_local_search(both.bare, both.travel, context, listener, nullptr)->anneal({}, {5000}, -infinity);
    CHECK(costs.size() > 1);
}

}  // namespace routebench::test
