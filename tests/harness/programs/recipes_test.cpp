#include "harness/programs/recipes.hpp"

#include <cstdlib>

#include "harness/run/machine.hpp"
#include "tests/harness/programs/program_workspace.hpp"

namespace routebench::test {
namespace {

/// Puts a folder first on the PATH while it exists.
class FirstOnPath {
public:
    explicit FirstOnPath(const std::filesystem::path& folder) {
        setenv("PATH", (folder.string() + ':' + before_).c_str(), 1);
    }
    ~FirstOnPath() { setenv("PATH", before_.c_str(), 1); }
    FirstOnPath(const FirstOnPath&) = delete;
    FirstOnPath& operator=(const FirstOnPath&) = delete;

private:
    std::string before_ = environment_variable("PATH");
};

/// Runs a recipe with a script in place of its program. The script first prints its arguments.
Record with_stand_in(const ProgramWorkspace& user, const std::string& recipe, const std::string& script,
                     const std::string& options = "", const std::string& file = "three.vrp") {
    user.write_script("stand-in", "echo \"$@\"\n" + script);
    user.configure(fmt::format(R"("recipe": "{}", "executable": "./stand-in")", recipe), options, file);
    Record record = user.record({"--time-limit", "20"});
    INFO(record.message);
    CHECK(record.status == Status::feasible);
    CHECK(record.run.solver.name == recipe);
    return record;
}

std::vector<Cost> costs_in(const std::vector<Improvement>& improvements) {
    std::vector<Cost> costs(improvements.size());
    std::ranges::transform(improvements, costs.begin(), &Improvement::cost);
    return costs;
}

}  // namespace

TEST_CASE("every recipe is listed with its home and the version tried") {
    const std::string listing = Workspace().run({"list", "recipes"}).out;
    CHECK(list_recipes().size() >= 7);
    for (const RecipeSummary& recipe : list_recipes()) {
        CHECK(recipe.home.starts_with("http"));
        CHECK(!recipe.version.empty());
        CHECK_THAT(listing, contains(recipe.name));
    }
}

TEST_CASE("a faulty use of a recipe is refused with its cause") {
    const ProgramWorkspace user;
    const auto refusal = [&](const std::string& entry, const std::string& options = "") {
        user.configure(entry, options);
        return user.refusal();
    };
    CHECK_THAT(refusal(R"("recipe": "hgs-cvrp", "executable": "./absent")"),
               contains("c.json:1") && contains("https://github.com/vidalt/HGS-CVRP"));
    CHECK_THAT(refusal(R"("recipe": "hgs-cvpr")"), contains("did you mean 'hgs-cvrp'"));
    CHECK_THAT(refusal(R"("recipe": "filo2", "program": "x")"), contains("either 'recipe' or 'program'"));
    CHECK_THAT(refusal(R"("program": ["sh", "{instance}"], "executable": "sh")"),
               contains("goes with 'recipe'"));
    CHECK_THAT(refusal(R"("recipe": "filo2", "set": {"iterations_per_second": "many"})"),
               contains("is no number"));
    CHECK_THAT(refusal(R"("recipe": "filo2", "grace": "long")"), contains("'grace' must be"));
    CHECK_THAT(refusal(R"("recipe": "filo2", "executable": "sh")", R"("rounding": "none")"),
               contains("does not know rounding=none"));
    CHECK_THAT(refusal(R"("recipe": "filo2", "executable": "sh")", R"("vehicles": 2)"), contains("fleet"));
    CHECK_THAT(refusal(R"("recipe": "hgs-carp", "executable": "sh")"), contains("cvrp"));
}

TEST_CASE("an entry adds to a recipe which may be a file of the user's") {
    const ProgramWorkspace user;
    user.write_script("solve", "echo \"$@\"; " + three_answer + " >\"$1\"");
    const auto recipe = [&](int depth) {
        user.write("mine.json", fmt::format(R"({{"executable": "./solve", "set": {{"a": 1, "b": 2}},
            "program": ["{{executable}}", "{{solution}}", "{{instance}}", "{{a}}", "{{b}}", {}]}})",
                                            depth));
    };
    recipe(5);
    user.configure(R"x("recipe": "mine.json", "arguments": ["-c", "{c}"], "set": {"b": 3, "c": 4},
        "patterns": {"stats": {"c": "-c (\\d+)"}})x");
    const Record record = user.record();
    CHECK(record.run.solver.name == "mine");
    CHECK_THAT(record.output, contains(" 1 3 5 -c 4"));
    CHECK(record.stats == NamedNumbers{{"c", 4}});
    CHECK_THAT(user.run({"run", "c.json", "--dry-run"}).out, contains("1 done"));
    recipe(6);
    CHECK_THAT(user.run({"run", "c.json", "--dry-run"}).out, contains("0 done"));
}

TEST_CASE("the recipe hgs-cvrp passes the fleet and the rounding and reads the progress") {
    const ProgramWorkspace user;
    const std::string script = "{ " + three_answer + R"(; echo Cost $cost; } >"$2"
        printf "$1;7;30;0.0001\n$1;7;$cost;0.0002\n" >"$2.PG.csv")";
    const Record plain = with_stand_in(user, "hgs-cvrp", "cost=22\n" + script);
    CHECK(plain.output.ends_with("-t 20 -seed 7 -round 1\n"));
    CHECK(plain.unchecked_costs == std::vector<Improvement>{{0.0001, 30}, {0.0002, 22}});
    CHECK(with_stand_in(user, "hgs-cvrp", "cost=22.8\n" + script, R"("vehicles": 2, "rounding": "none")")
              .output.ends_with("-round 0 -veh 2\n"));

    // The far customer makes the cost 20 + 2 * 1234567, of which it prints six digits.
    std::string far = three_customers;
    user.write("far.vrp", far.replace(far.find("-1.4"), 4, "-1234567"));
    CHECK(with_stand_in(user, "hgs-cvrp", "cost=2.46915e+06\n" + script, "", "far.vrp").upper_bound ==
          2469154);
    user.write_script("stand-in", "cost=2.46912e+06\n" + script);
    CHECK(user.record().status == Status::rejected);
}

TEST_CASE("the recipe hgs-carp gives the header that it reads by position") {
    const ProgramWorkspace user;
    const Record record =
        with_stand_in(user, "hgs-carp", R"(sed -n 3p "$1"; echo 'It 500 | Sol 34 2 NO-INVALID'
        printf '30\n2\n1\n0\n 0 1 1 6 12  5 (D 0,1,1) (S 1,1,2) (S 2,2,3) (S 3,3,1) (D 0,1,1)\n' >"$9"
        printf ' 0 1 2 4 18  3 (D 0,1,1) (S 4,3,4) (D 0,1,1)\n' >>"$9")",
                      "", "kite.dat");
    CHECK_THAT(record.output, contains("-type 30 -t 20 -seed 7") && contains("\nVERTICES"));
    CHECK(record.upper_bound == 30);
    CHECK(costs_in(record.unchecked_costs) == std::vector<Cost>{34});
}

TEST_CASE("the recipe filo2 turns the time limit into iterations") {
    const Record record = with_stand_in(ProgramWorkspace(), "filo2",
                                        "echo 'Initial solution: obj = 30, n. of routes = 3.'; echo ' 20.47  "
                                        "  1228    24    2    610.95    7.81'\n" +
                                            three_answer + R"x( >"$3/$(basename "$1")_seed-$5.vrp.sol")x");
    CHECK_THAT(record.output, contains("--seed 7 --coreopt-iterations 38000"));
    CHECK(costs_in(record.unchecked_costs) == std::vector<Cost>{30, 24});
}

TEST_CASE("the recipe ails-ii starts its jar with Java") {
    const ProgramWorkspace user;
    const FirstOnPath path(user.path());
    user.write_script("java", R"(echo "$@"; test -f "$4" -a -f "$5" || exit 1
        echo 'solution quality: 22.0 gap: 1% K: 2 iteration: 9 time: 0.1'; )" +
                                  three_answer + " >\"$6\"");
    const Record record = with_stand_in(user, "ails-ii", "");
    CHECK_THAT(record.output, contains("-rounded true -stoppingCriterion Time -limit 20"));
    CHECK(record.stats.at("best_iteration") == 9);
}

TEST_CASE("the recipe lkh-3 writes a parameter file and reads tours of nodes") {
    const Record record = with_stand_in(ProgramWorkspace(), "lkh-3", R"x(cat "$1"
        echo '* 1: Cost = 3_18, Time = 0.00 sec.'; echo '* 2: Cost = 0_25, Time = 0.01 sec.'
        printf 'three, Cost: 0_22\n1 2 3 1 (#2)  Cost: 20\n1 1 (#0)  Cost: 0\n1 4 1 (#1)  Cost: 2\n' \
            >"$(sed -n 's/^MTSP_SOLUTION_FILE = //p' "$1")")x");
    CHECK_THAT(record.output,
               contains("VEHICLES = 3\n") && contains("SEED = 7\n") && contains("TIME_LIMIT = 20\n"));
    CHECK(record.upper_bound == 22);
    // A cost with a penalty is that of an infeasible solution.
    CHECK(costs_in(record.unchecked_costs) == std::vector<Cost>{25});
}

TEST_CASE("the recipes pyvrp and or-tools read their programs' answers") {
    const ProgramWorkspace user;
    CHECK_THAT(with_stand_in(user, "pyvrp", "{ " + three_answer + "; echo 'Cost: 22'; } >\"$9/instance.sol\"")
                   .output,
               contains("--seed 7 --max_runtime 20 --round_func round"));
    CHECK(with_stand_in(user, "or-tools", "test -f \"$1\" && printf 'Route: 1 2\\nRoute: 3\\n'",
                        R"("vehicles": 2)")
              .output.find(" 2 1 20\n") != std::string::npos);
}

TEST_CASE("the real programs that are on the PATH work with their recipes", "[slow]") {
    const RecipeSummary recipe = GENERATE(from_range(list_recipes()));
    CAPTURE(recipe.name);
    const ProgramWorkspace user;
    // Any Python is on the PATH, so one that has OR-Tools is named by a variable.
    const std::string executable =
        recipe.name == "or-tools" ? environment_variable("ROUTEBENCH_ORTOOLS_PYTHON") : recipe.executable;
    // AILS-II can crash on a few dozen customers.
    const std::string vertices = recipe.problems == "cvrp" ? "100" : "30";
    REQUIRE(user.run({"generate", recipe.problems, "--vertices", vertices, "--vehicles", "4", "--output",
                      "made.json"})
                .status == 0);
    user.configure(fmt::format(R"("recipe": "{}", "executable": "{}")", recipe.name,
                               executable.empty() ? "./absent" : executable),
                   "", "made.json");
    if (const Invocation run = user.run({"run", "c.json", "--time-limit", "1"}); run.status == 2) {
        CHECK_THAT(run.log, contains(recipe.home));
    } else {
        INFO(run.log);
        REQUIRE(user.stored().size() == 1);
        const Record record = read_record("the record", user.stored().begin()->second);
        CHECK(!is_failure(record.status));
        CHECK((record.upper_bound || record.cpu_seconds < record.seconds / 2));
    }
}

}  // namespace routebench::test
