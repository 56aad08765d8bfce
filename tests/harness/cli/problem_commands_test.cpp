#include <iostream>

#include "harness/catalog/instance_library.hpp"
#include "problems/checking/checker.hpp"
#include "problems/formats/solution_format.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {

TEST_CASE("every problem goes from generate through convert and solve to check", "[slow]") {
    const std::string problem(problem_names.at(GENERATE(range(0U, 8U))));
    CAPTURE(problem);
    const Workspace user;
    REQUIRE(user.run({"generate", problem, "--vertices", "12", "--output", "g.txt"}).status == 0);
    REQUIRE(user.run({"convert", "g.txt", "g.json"}).status == 0);
    CHECK_THAT(user.read("g.json"), contains("\"problem\": \"" + problem + '"'));
    REQUIRE(
        user.run({"solve", "g.json", "--solver", "heuristic", "--set", "iterations=500", "--output", "g.sol"})
            .status == 0);
    CHECK_THAT(user.run({"check", "g.txt", "g.sol"}).out, contains("accepted"));
    CHECK_THAT(user.run({"convert", "g.txt", "g.txt"}).log, contains("would overwrite the instance"));
}

TEST_CASE("simulate shows what a deterministic solution really costs") {
    const Workspace user;
    user.write("kite.sol", "Route #1: (1,2) (2,3) (3,1)\nRoute #2: (3,4)\nCost 30\n");
    const Invocation simulated = user.run({"simulate", "kite.dat", "kite.sol", "--days", "1000000"});
    CHECK(simulated.status == 0);
    // A Poisson demand with mean 6 exceeds 6 with chance 0.3937, and one with mean 3 with chance 0.0335.
    CHECK_THAT(simulated.out,
               contains("planned_cost            30\n") && contains(" 0.39") && contains(" 0.03"));
}

TEST_CASE("a defective public file is refused by name and left out of its family") {
    const Workspace user;
    const Invocation named = user.run({"solve", "TW-C40C", "--solver", "sp-iterative"});
    CHECK(named.status == 2);
    CHECK_THAT(named.log, contains("(36,37) is reversed: it opens at 177 and closes at 109"));
    user.write("c.json", R"({"instances": "wohlk-tw", "solvers": "sp-iterative"})");
    const Invocation family = user.run({"run", "c.json", "--dry-run"});
    CHECK(family.status == 0);
    CHECK_THAT(family.out + family.log, contains("31 runs") && contains("TW-C40C is left out"));
}

TEST_CASE("a figure has a curve for each solver or counts runs in bins") {
    const Workspace user;
    user.write("c.json",
               R"({"instances": [{"files": "kite.dat", "with": {"capacity": [3, 6, 9]}}, "kite.dat"],
        "solvers": ["one-index", "ne-s"], "tables": [], "figures": [
        {"name": "curves", "instance": "kite", "solver": ["one-index", "ne-s"], "x": "iteration", "y": "lower_bound"},
        {"name": "bars", "solver": "ne-s", "histogram": {"value": "instance.capacity", "bins": [3, 6], "by": "instance.vertices"}}]})");
    CHECK(user.run({"run", "c.json"}).status == 0);
    CHECK_THAT(user.read("results/c/curves.svg"), contains("one-index on kite") && contains("ne-s on kite"));
    CHECK(user.read("results/c/bars.csv") ==
          "instance.capacity,instance.vertices = 4 (4 runs)\n≤ 3,0.25\n≤ 6,0.5\n> 6,0.25\nunfinished,0\n");
    user.write("c.json", replace_all(user.read("c.json"), "[3, 6]", "[6, 3]"));
    CHECK_THAT(user.run({"run", "c.json"}).log, contains("c.json:4: the bins must ascend"));
}

}  // namespace routebench::test
