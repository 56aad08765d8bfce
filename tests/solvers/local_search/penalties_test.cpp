#include <cmath>

#include "solvers/local_search/sisr/adaptive_penalties.hpp"
#include "solvers/local_search/sisr/fixed_stops.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {

TEST_CASE("an overloaded tour's penalty rises more slowly in a longer round") {
    SilentProgress silent;
    const Services services = services_of(random_problem(Problem::acvrp, 20, 1), {silent});
    const Travel travel(services);
    const sisr::Model model(services, travel);
    Route everything;
    for (ServiceId service = 0; service < services.service_count; ++service) {
        everything.visits.push_back({service});
    }
    const auto rise_in_a_round_of = [&](double steps) {
        sisr::Plan<sisr::FixedStops> plan(model);
        plan.load({{everything}});
        REQUIRE(plan.total().overloaded == 1);
        sisr::AdaptivePenalties penalties(plan, {.load = 1, .time = 1});
        penalties.restore();
        penalties.adapt(1, steps);
        return std::log(plan.tours()[plan.tour_of(0)].penalties.load);
    };
    // It goes with one over the square root of the steps, and is bounded in a round of up to (0.9 / 0.1)^2.
    CHECK(rise_in_a_round_of(40'000) > 0);
    CHECK_THAT(rise_in_a_round_of(400), near(10 * rise_in_a_round_of(40'000)));
    CHECK_THAT(rise_in_a_round_of(1), near(rise_in_a_round_of(80)));
}

}  // namespace routebench::test
