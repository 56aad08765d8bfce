#include "harness/cli/listings.hpp"
#include "harness/config/config.hpp"
#include "harness/run/build_info.hpp"
#include "harness/run/machine.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {

TEST_CASE("a solution that solve writes passes check") {
    const Workspace user;
    const Invocation solved = user.run({"solve", "kite.dat", "--solver", "e-l", "--output", "kite.sol"});
    CHECK(solved.status == 0);
    CHECK_THAT(solved.out, contains("status                  bound"));
    CHECK_THAT(user.run({"check", "kite.dat", "kite.sol"}).out, contains("accepted: 2 routes"));
    const Invocation overloaded = user.run({"check", "kite.dat", "kite.sol", "--with", "capacity=3"});
    CHECK(overloaded.status == 1);
    CHECK_THAT(overloaded.out, contains("above the capacity 3"));
}

TEST_CASE("an instance without a solution is a result") {
    const Invocation solved =
        Workspace().run({"solve", "kite.dat", "--solver", "ne-s", "--with", "capacity=2"});
    CHECK(solved.status == 0);
    CHECK_THAT(solved.out, contains("infeasible") && contains("edge (3,4) has demand 3"));
}

TEST_CASE("generate writes a file that info reads") {
    const Workspace user;
    CHECK(user.run({"generate", "--vertices", "30", "--required", "12", "--seed", "4", "--output", "g.dat"})
              .status == 0);
    CHECK_THAT(user.run({"info", "g.dat"}).out,
               contains("required_edges          12") && contains("edges                   48"));
}

TEST_CASE("bad usage gets status 2 and its cause") {
    const Workspace user;
    user.write("bad.dat", replace_all(kite, "coste 5", "coste five"));
    const auto fault = [&](const std::vector<std::string>& arguments, const std::string& message) {
        const Invocation invocation = user.run(arguments);
        CHECK(invocation.status == 2);
        CHECK(invocation.out.empty());
        CHECK_THAT(invocation.log, contains(message));
    };
    fault({}, "routebench [OPTIONS]");
    fault({"slove"}, "did you mean 'solve'?");
    fault({"solve", "kite.dat"}, "--solver is required");
    fault({"solve", "kite.dat", "--solver", "ne_sh"}, "did you mean 'ne-sh'?");
    fault({"solve", "kite.dat", "--solver", "ne-s", "--set", "smoothing"}, "--set needs name=value");
    fault({"solve", "kite.dat", "--solver", "ne-s", "--time-limit", "nan"}, "--time-limit");
    fault({"solve", "kite.dat", "--solver", "ne-s", "--seed", "-1"}, "--seed");
    fault({"solve", "bad.dat", "--solver", "ne-s"}, "bad.dat:13: a cost must be a number");
    fault({"solve", "kite.dat", "--solver", "ne-s", "--output", "./kite.dat"},
          "would overwrite the instance");
    fault({"run", "table1.json"}, "letchford-oukil-2009/table1.json");
    fault({"info", "missing.dat"}, "missing.dat: cannot be read");
    fault({"info", "egl-e1A"}, "did you mean 'egl-e1-A'?");
    fault({"info", "gdb"}, "stands for 23 instances");
    fault({"info", "gdb1"}, "routebench fetch");
    fault({"run", "tabel6.json"}, "did you mean 'table6.json'?");
    fault({"run", "table6.json", "--instances", "gbd*"}, "unknown instance in this config: 'gbd*'");
    fault({"run", "table6.json", "--solvers", "ne-s,e-x"}, "unknown solver in this config: 'e-x'");
    fault({"report", "quickstart.json"}, "has no record of this config's runs");
    CHECK(user.run({"fetch", "kshs"}).status == 1);
}

TEST_CASE("a faulty config is refused with its line before any run") {
    const Workspace user;
    user.write("bad.dat", replace_all(kite, "coste 5", "coste five"));
    const auto fault = [&](const std::string& third_line, const std::string& message) {
        const bool has_solvers = third_line.starts_with("\"solvers\"");
        const bool has_instances = third_line.starts_with("\"instances\"");
        user.write("c.json", std::string("{ // a comment\n") + (has_solvers ? "" : R"("solvers": "ne-s",)") +
                                 (has_instances ? "" : R"("instances": "kite.dat",)") + '\n' + third_line +
                                 "\n}");
        const Invocation invocation = user.run({"run", "c.json"});
        CHECK(invocation.status == 2);
        CHECK_THAT(invocation.log, contains(message));
    };
    fault(R"("time_limt": 5)", "c.json:3: unknown key 'time_limt'; did you mean 'time_limit'?");
    fault(R"("time_limit": -5)", "c.json:3: 'time_limit' must be a number from");
    fault(R"("time_limit": "5")", "not the string '5'");
    fault(R"("seeds": [1 2])", "c.json:3: not valid JSON");
    fault(R"("seeds": [1], "seeds": [2])", "c.json:3: the key 'seeds' is given twice");
    fault(R"("seeds": )" + std::string(100, '['), "nested more than 64 deep");
    fault(R"("solvers": [])", "c.json:3: 'solvers' must not be empty");
    fault(R"("solvers": ["ne-s", "e-n"])", "c.json:3: unknown solver 'e-n'");
    fault(R"("solvers": ["ne-s", "ne-s"])", "two solvers are called 'ne-s'");
    fault(R"("solvers": {"solver": "ne-s", "set": {"smoothing": [0, 2]}})",
          "c.json:3: 'smoothing' must be a number from 0 to 0.99");
    fault(R"("instances": ["gdb", "vall"])",
          "c.json:3: unknown instance or family 'vall'; did you mean 'val'?");
    fault(R"("instances": {"files": "none/*.dat"})", "c.json:3: no file matches");
    fault(R"("instances": {"files": "*.dat"})", "bad.dat:13:");
    fault(R"("instances": {"names": "gdb1", "with": {"capacity": 0}})", "c.json:3: option 'capacity'");
    fault(R"("tables": {"name": "../t", "columns": {"value": 1}})", "c.json:3: 'name' names files");
    fault(R"("figures": {"name": "f", "instance": "kyte", "solver": "ne-s", "y": "y"})",
          "did you mean 'kite'?");
    CHECK(!std::filesystem::exists("results"));
}

TEST_CASE("lists are axes and paths start at the config and configs share runs") {
    const Workspace user;
    user.write("my [1]/kite.dat", kite);
    user.write("my [1]/axes.json",
               R"({"instances": [{"files": "k*.dat", "with": {"capacity": [6, 9]}}], "seeds": [1, 2],
        "solvers": ["one-index", {"solver": "ne-s", "label": "NE", "set": {"smoothing": [0, 0.8], "columns": 5}}]})");
    const Invocation axes = user.run({"run", "my [1]/axes.json"});
    CHECK(axes.status == 0);
    // Two capacities, three solvers and two seeds.
    CHECK(user.stored().size() == 12);
    CHECK_THAT(axes.out, contains("kite capacity=9") && contains("NE smoothing=0.8") && contains("Summary"));
    CHECK(split(user.read("results/axes/runs.csv"), "\n").size() == 1 + 12);
    CHECK_THAT(user.read("results/axes/summary.tex"), contains("\\bottomrule"));
    CHECK(user.run({"report", "my [1]/axes.json"}).out == axes.out);

    user.write(
        "other.json",
        R"({"instances": {"files": "kite.dat", "with": {"capacity": "9.0"}}, "solvers": ["one-index", "ne-c"]})");
    CHECK_THAT(user.run({"run", "other.json"}).log, contains("2 runs: 1 done, 1 to make"));
}

TEST_CASE("a user's files are not mistaken for public ones or for each other") {
    const Workspace user;
    user.write("gdb/t.dat", kite);
    user.write("mine/t.dat", replace_all(kite, "coste 7", "coste 8"));
    user.write("c.json", R"({"instances": "*/t.dat", "solvers": "one-index"})");
    CHECK_THAT(user.run({"run", "c.json"}).out, contains("gdb (own files)/t") && contains("mine/t"));
}

TEST_CASE("without the public files an experiment runs on marked stand-ins") {
    const Workspace user;
    const Invocation run = user.run({"run", "table6.json", "--instances", "kshs[12]", "--solvers", "ne-s*"});
    CHECK(run.status == 0);
    CHECK(run.log.starts_with("STAND-INS: 2 of the 2 instances"));
    CHECK_THAT(run.log, contains("routebench fetch"));
    CHECK_THAT(run.out, contains("kshs (stand-ins)") && !contains("Letchford and Oukil (2009)"));
    // Two instances, two solvers and two presets.
    REQUIRE(user.stored().size() == 8);
    const InstanceIdentity instance = read_record("", user.stored().begin()->second).run.instance;
    CHECK(instance.stand_in);
    CHECK(instance.name.ends_with("-stand-in"));
    CHECK(instance.facts.at("required_edges") == 15);
    CHECK(std::filesystem::exists("results/table6/gaps.csv"));
    CHECK_THAT(user.run({"run", "table6.json", "--instances", "kshs1", "--solvers", "ne-s", "--dry-run"}).out,
               contains("2 done, 0 to make"));
}

TEST_CASE("a figure is drawn from a trace with its data beside it") {
    const Workspace user;
    user.write("c.json",
               R"({"instances": "kite.dat", "solvers": "one-index", "tables": [], "figures": [{"name": "f",
        "title": "It's `touch ran` @x <50%> a_b\"", "instance": "kite", "solver": "one-index", "x": "iteration", "y": "lower_bound"}]})");
    CHECK(user.run({"run", "c.json"}).status == 0);
    CHECK(user.read("results/c/f.csv").starts_with("iteration,lower_bound\n1,"));
    CHECK_THAT(user.read("results/c/f.svg"), contains("`touch ran` @x &lt;50%> a_b"));
    CHECK(user.read("results/c/f.pdf").starts_with("%PDF"));

    user.write("c.json", replace_all(user.read("c.json"), "lower_bound", "lower"));
    const Invocation misspelt = user.run({"report", "c.json"});
    CHECK(misspelt.status == 1);
    CHECK_THAT(misspelt.log, contains("it has: iteration lower_bound seconds"));
}

TEST_CASE("every config that comes with routebench is valid", "[slow]") {
    const Workspace user;
    for (const std::string& name : built_in_configs()) {
        CAPTURE(name);
        const Invocation plan = user.run({"run", name, "--dry-run"});
        // A peer's program is looked for last, when all else has been found valid.
        const bool lacks_a_peer = name.starts_with("peers/") && plan.status == 2;
        CHECK_THAT(lacks_a_peer ? plan.log : plan.out, contains(lacks_a_peer ? "Its home is" : "to make"));
        CHECK_THAT(user.run({"list", "configs"}).out, contains(name));
    }
}

TEST_CASE("the quickstart finishes every run and ends with a table", "[slow]") {
    const Workspace user;
    const Invocation run = user.run({"run", "quickstart.json", "--time-limit", "1000"});
    CHECK(run.status == 0);
    CHECK_THAT(run.out, contains("Lower bounds on the sample networks") && !contains(">"));
}

TEST_CASE("the manual's parameter tables are those that the solvers declare") {
    CHECK(read_bytes(std::filesystem::path(build_info.source_folder) / "docs/solvers.md") ==
          list_solvers_as_markdown(SolverRegistry::built_in()));
}

}  // namespace routebench::test
