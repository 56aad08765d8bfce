#include <algorithm>
#include <filesystem>

#include "harness/run/build_info.hpp"
#include "problems/formats/instance_reader.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/solving.hpp"

// Small instances whose numbers invite a false proof.
namespace routebench::test {
namespace {

Instance instance_with_hard_numbers(const std::string& name) {
    return read_instance(TextFile::read(std::filesystem::path(build_info.source_folder) /
                                        "tests/data/proofs" / (name + ".json")));
}

/// The margin is relative, since some optima are far below the usual one.
void check_optimum_and_bound(const Instance& instance, const Attempt& attempt, Cost optimum) {
    CAPTURE(instance.name(), attempt.solver);
    const Reports reports = solve(instance, attempt);
    CHECK(to_string(reports.outcome.status) == "optimal");
    CHECK_THAT(checked_cost(instance, reports), near(optimum, 1e-12 * optimum));
    CHECK_THAT(reports.bound(), near(optimum, 1e-7 * optimum));
}

TEST_CASE("bcp and rbcp prove the optimum where the numbers are hard") {
    struct HardCase {
        std::string file;
        std::vector<std::string> solvers;
        Cost optimum;
    };
    const std::vector<HardCase> cases{
        // Serving a street is the only way to reach another in time.
        {"tw-false-infeasible", {"bcp"}, 42},
        // Paths of length 0 hide how small the other costs are.
        {"unscaled-wrong-optimum", {"bcp"}, 1.7e-6},
        // Every solution pays a huge cost.
        {"clamp-rejected", {"bcp", "rbcp"}, 10000000.25},
        {"ill-conditioned-crash", {"bcp", "rbcp"}, 0.06003},
        // Loads in the billions.
        {"compact-false-infeasible", {"bcp"}, 4},
        {"two-index-crash", {"bcp"}, 30897065585},
        {"two-index-rejected", {"bcp"}, 26},
        // The one route costs 8 + 4 + 7 + 3 + 7, though deadheading one of its streets would cost 1e9.
        {"serving-is-cheaper", {"bcp"}, 29},
        // The third vehicle drives 2e11 for its fixed cost.
        {"free-vehicle", {"bcp"}, 7}};
    for (const auto& [file, solvers, optimum] : cases) {
        const Instance instance = instance_with_hard_numbers(file);
        // Exhaustive search has all the digits.
        const Cost exact = best_cost(instance);
        CHECK_THAT(exact, near(optimum, std::min(0.01, 1e-6 * optimum)));
        for (const std::string& solver : solvers) {
            check_optimum_and_bound(instance, {solver}, exact);
            check_optimum_and_bound(instance, {solver, {{"heuristic_iterations", "0"}}}, exact);
        }
    }
}

TEST_CASE("the heuristic reports the true cost of a solution that must pay a huge one") {
    const Instance instance = instance_with_hard_numbers("clamp-rejected");
    CHECK(checked_cost(instance, solve(instance, {"heuristic", {{"iterations", "50"}}})) == 10000000.25);
}

TEST_CASE("an optimum with more digits than the LP can prove ends as a bound that says so") {
    const Instance instance = instance_with_hard_numbers("beyond-doubles");
    const Cost optimum = 9638374749.0 + 2 * 10000 * 8391617501.0;
    const Reports reports = solve(instance, {"bcp"});
    CHECK(to_string(reports.outcome.status) == "bound");
    CHECK_THAT(reports.outcome.message, contains("too large"));
    CHECK(checked_cost(instance, reports) == optimum);
    CHECK(reports.bound() < optimum);
    CHECK(reports.bound() > (1 - 1e-8) * optimum);
}

TEST_CASE("a long service does not move an early closing time") {
    // Customer 3 must be started at this very moment, and takes 1e9.
    const Cost early = GENERATE(3e-9, 7e-8, 0.1, 0.3);
    InstanceData data{.name = "early", .vertex_count = 4, .capacity = 10, .problem = Problem::vrptw};
    data.demands = {0, 1, 8, 1};
    data.distances = {.node_count = 4};
    data.distances.matrix = {0, 5, early, 5, 1, 0, 5, 5, 5, 5, 0, 0, 5, 1, 5, 0};
    data.service_times = {0, 0, 0, 1e9};
    data.windows = {{}, {}, {}, {early, early}};
    const Instance instance(data);
    // The route 2, 3, 1 drives early + 0 + 1 + 1, and 3 lies in its backward half.
    REQUIRE_THAT(best_cost(instance), near(2 + early, 1e-12));
    prove(instance, {"bcp", {{"heuristic_iterations", "0"}}}, 2 + early);
}

}  // namespace
}  // namespace routebench::test
