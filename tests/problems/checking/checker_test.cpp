#include "problems/checking/checker.hpp"

#include "problems/formats/solution_format.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/exhaustive.hpp"
#include "tests/helpers/instances.hpp"

namespace routebench::test {
namespace {

Verdict check_kite(std::string_view text) {
    const Instance instance = parse(kite);
    const SolutionFile file = read_solution(TextFile("kite.sol", text), instance);
    return check_solution(instance, file.solution, file.claimed_cost);
}

using Faults = std::vector<std::string>;

}  // namespace

TEST_CASE("the checker adds the deadheading to the cost of the services") {
    // The triangle costs 3 + 4 + 5. The dead end costs 5 to reach, 6 to serve and 7 to come home from.
    const Verdict verdict = check_kite("Route #1: (1,2) (2,3) (3,1)\nRoute #2: (3,4)\nCost 30\n");
    CHECK(verdict.accepted());
    CHECK(verdict.cost == 30);
    // Serving 3-2 backwards adds a trip from 2 to 3 before it and after it.
    CHECK(check_kite("Route #1: (1,2) (3,2) (3,1)\nRoute #2: (4,3)\n").cost == 30 + 2 * 4);
}

TEST_CASE("the checker names every fault") {
    CHECK(check_kite("Route #1: (1,2) (2,3) (3,4)\nRoute #2: (1,3)").faults ==
          Faults{"route 1 carries 7, above the capacity 6"});
    CHECK(check_kite("Route #1: (1,2) (2,3) (2,1)\nRoute #2: (3,4)").faults ==
          Faults{"edge (1,2) is served 2 times", "edge (1,3) is not served"});
    CHECK(check_kite("Route #1: (1,2) (2,3) (3,1)\nRoute #2: (3,4)\nCost 29").faults ==
          Faults{"the routes cost 30, not the claimed 29"});
    CHECK(check_solution(parse(kite), {{{{{4, false}}}}}).faults.front() ==
          "route 1 serves an edge that is not required");
}

TEST_CASE("a malformed solution is refused with its line") {
    CHECK_THROWS_WITH(check_kite("Route #1: (1,2)\nRoute #2: 3 4\n"),
                      contains("kite.sol:2: expected a served edge such as (3,7)"));
    CHECK_THROWS_WITH(check_kite("Route #1: (1,2) (2,\n"), contains("kite.sol:1:"));
    CHECK_THROWS_WITH(check_kite("Route #1: (1,2)\nTour 2: (3,4)\n"),
                      contains("kite.sol:2: expected 'Route"));
    CHECK_THROWS_WITH(check_kite(""), contains("neither a route nor a cost"));
    CHECK(read_solution(TextFile("kite.sol", "Route #1: (1,4)"), parse(kite)).faults ==
          Faults{"line 1: (1,4) is not a required edge"});
}

TEST_CASE("solutions with parallel edges and loops are written and read and costed rightly") {
    const Instance instance = random_instance(GENERATE(range(0U, 100U)));
    Route route;
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        const Edge& edge = instance.network().edge(service);
        route.visits.push_back({service, service % 2 == 1 && edge.from != edge.to});
    }
    const Solution solution{{route}};
    const Cost cost = check_solution(instance, solution).cost;
    CHECK_THAT(cost, near(Distances(instance).route_cost(route.visits)));
    const SolutionFile file =
        read_solution(TextFile("", write_solution(to_written(instance, solution), cost)), instance);
    CHECK(file.solution == solution);
    CHECK_THAT(file.claimed_cost.value_or(-1), near(cost, 1e-9));
}

}  // namespace routebench::test
