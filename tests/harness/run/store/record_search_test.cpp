#include <set>

#include <fmt/format.h>

#include "analysis/records/parameter_history.hpp"
#include "harness/run/build_info.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/scripted_solver.hpp"

namespace routebench::test {
namespace {

void copy_results_of_0_2() {
    const auto stored = std::filesystem::path(build_info.source_folder) / "tests/data/stored-by-0.2";
    std::filesystem::copy(stored, ".", std::filesystem::copy_options::recursive);
    std::filesystem::create_directory("results");
    std::filesystem::rename("runs", "results/runs");
}

void configure(const Workspace& user, const std::string& solvers) {
    user.write("c.json", R"({"instances": "kite.dat", "tables": [], "solvers": )" + solvers + "}");
}

/// What a dry run of c.json says, with more arguments.
std::string count_of(std::vector<std::string> arguments,
                     const SolverInfo& info = ScriptedSolver::usual_info()) {
    arguments.insert(arguments.begin(), {"run", "c.json", "--dry-run"});
    const Invocation run = run_scripted(arguments, info);
    return run.out + run.log;
}

/// A program that counts its starts in the file `starts` of the working folder.
void write_counting_program(const Workspace& user, const std::string& folder,
                            const std::string& second_route) {
    user.write(
        folder + "/p.sh",
        fmt::format("echo >>'{}'; echo 5 steps, 9 moves; echo 'tour (1,2) (2,3) (3,1)'; echo 'tour {}'\n",
                    (user.path() / "starts").string(), second_route));
}

std::string program_entry(const std::string& label, const std::string& stats = R"x("steps": "(\\d+) steps")x",
                          const std::string& more_arguments = "") {
    return fmt::format(
        R"x({{"label": "{}", "program": ["sh", "p.sh", "{{instance}}"{}], "patterns": {{"route": "^tour (.*)", "stats": {{{}}}}}}})x",
        label, more_arguments, stats);
}

}  // namespace

TEST_CASE("the configs of release 0.2 find the results that it stored") {
    const Workspace user;
    copy_results_of_0_2();
    const auto stored = user.stored();
    const auto kept = [&](const std::string& config) {
        return user.run({"run", config, "--dry-run", "--keep-stale"}).out;
    };
    CHECK_THAT(kept("roads.json"), contains("13 runs: 13 done"));
    CHECK_THAT(kept("others.json"), contains("7 runs: 7 done"));
    CHECK_THAT(user.run({"run", "program.json", "--dry-run"}).out, contains("1 runs: 1 done"));
    CHECK_THAT(user.run({"run", "roads.json", "--dry-run"}).out, contains("13 to make (13 of them again"));
    const Invocation report = user.run({"report", "roads.json"});
    CHECK(report.status == 0);
    CHECK(split(user.read("results/roads/runs.csv"), "\n").size() == 1 + 13);
    CHECK(user.stored() == stored);
}

TEST_CASE("a folder that release 0.2 filled with table6.json shows its runs") {
    const Workspace user;
    copy_results_of_0_2();
    const bool with_its_own_text = GENERATE(true, false);
    if (!with_its_own_text) {
        std::filesystem::remove("table6.json");
    }
    CHECK(user.run({"report", "table6.json", "--instances", "kshs1"}).status == 0);
    const std::string runs = user.read("results/table6/runs.csv");
    for (const char* const solver : {"ne-c", "ne-s", "ne-sh", "e-d", "e-u", "e-m"}) {
        CHECK_THAT(runs, contains(fmt::format("true,{0},{0},", solver)));
    }
}

TEST_CASE("the records of release 0.2 are known to have its defaults") {
    const Workspace user;
    copy_results_of_0_2();
    std::multiset<std::string> changes;
    for (const auto& [name, text] : user.stored()) {
        if (const Record record = read_record(name, text); record.run.solver.name != "singles") {
            changes.insert(describe(changed_parameters(record.run.solver)));
        }
    }
    changes.erase("");
    CHECK(changes == std::multiset<std::string>{"iterations=100", "smoothing=0"});
}

TEST_CASE("a record of release 0.2 outlasts another default and a new parameter") {
    const Workspace user;
    copy_results_of_0_2();
    SolverInfo info = SolverRegistry::built_in().find("ne-s").info();
    std::ranges::find(info.parameters, "columns", &ParameterSpec::name)->default_value = std::int64_t{7};
    info.parameters.push_back(flag_parameter("novel", true, ""));
    const auto done = [&](const std::string& settings) {
        user.write("c.json",
                   R"({"instances": "roads.dat", "time_limit": 20, "solvers": {"solver": "ne-s", "set": {)" +
                       settings + "}}}");
        return count_of({"--keep-stale"}, info);
    };
    CHECK_THAT(done(R"("smoothing": [0, 0.3, 0.6])"), contains("2 done, 1 to make"));
    CHECK_THAT(done(R"("columns": 60)"), contains("1 done"));
    // These ask for what the stored runs did not have.
    CHECK_THAT(done(R"("columns": 7)"), contains("0 done"));
    CHECK_THAT(done(R"("novel": false)"), contains("0 done"));
}

TEST_CASE("a record outlasts a change of its preset and is not taken for another preset's") {
    const Workspace user;
    configure(user, R"({"solver": "scripted", "preset": "paper"})");
    REQUIRE(run_scripted({"run", "c.json"}).status == 0);
    SolverInfo later = ScriptedSolver::usual_info();
    later.parameters.push_back(flag_parameter("novel", true, ""));
    later.presets = paper_and_tuned({{"bound", "23"}, {"novel", "false"}});
    CHECK_THAT(count_of({"--keep-stale"}, later), contains("1 done"));
    CHECK_THAT(count_of({}, later), contains("1 of them again"));
    configure(user, R"("scripted")");
    CHECK_THAT(count_of({"--keep-stale"}, later), contains("0 done"));
}

TEST_CASE("a record from before a new parameter gives way to its successor and is compared with it") {
    const Workspace user;
    configure(user, R"({"solver": "scripted", "set": {"bound": [21, 25]}})");
    REQUIRE(run_scripted({"run", "c.json"}).status == 0);
    REQUIRE(run_scripted({"merge", "results", "--out", "before"}).status == 0);
    SolverInfo later = ScriptedSolver::usual_info();
    later.parameters.push_back(flag_parameter("novel", true, ""));
    REQUIRE(run_scripted({"run", "c.json"}, later).status == 0);
    const auto stored = user.stored();
    CHECK(stored.size() == 4);
    CHECK(std::ranges::count_if(stored,
                                [](const auto& file) { return file.first.ends_with(".superseded"); }) == 2);
    CHECK_THAT(run_scripted({"compare", "before", "results", "--time-seconds", "1000"}).out,
               contains("2 runs compared: 0 changes"));
}

TEST_CASE("a raised limit reuses the runs that had finished well within the old one") {
    const Workspace user;
    configure(user, R"({"solver": "scripted", "set": {"most": [1, 100]}})");
    REQUIRE(run_scripted({"run", "c.json", "--time-limit", "100"}).status == 0);
    CHECK_THAT(count_of({"--time-limit", "200"}), contains("1 done, 1 to make."));
    CHECK_THAT(count_of({"--time-limit", "200", "--memory-limit", "9000"}), contains("1 done, 1 to make."));
    CHECK_THAT(count_of({"--time-limit", "50"}), contains("0 done"));
    CHECK_THAT(count_of({"--time-limit", "200", "--retry", "bound"}), contains("0 done"));
    SolverInfo planner = ScriptedSolver::usual_info();
    planner.plans_by_limit = true;
    CHECK_THAT(count_of({"--time-limit", "200"}, planner), contains("0 done"));

    for (const auto& [name, text] : user.stored()) {
        Record record = read_record(name, text);
        record.seconds = 95;
        user.write("results/runs/" + name, write_record(record));
    }
    CHECK_THAT(count_of({"--time-limit", "200"}), contains("0 done"));
}

TEST_CASE("a longer grace makes the runs again that were killed") {
    const Workspace user;
    configure(user, R"({"solver": "naughty", "set": {"act": "hang"}})");
    REQUIRE(user.run({"run", "c.json", "--time-limit", "0.01", "--grace", "0.1"}).status == 0);
    CHECK(read_record("", user.stored().begin()->second).run.limits.grace_seconds == 0.1);
    const auto plan = [&](const std::string& grace) {
        return user.run({"run", "c.json", "--time-limit", "0.01", "--grace", grace, "--dry-run"}).out;
    };
    CHECK_THAT(plan("0.1"), contains("1 done"));
    CHECK_THAT(plan("5"), contains("1 to make") && contains("5 s for a late kill"));
}

TEST_CASE("a new label or a new pattern for statistics does not run a program again") {
    const Workspace user;
    write_counting_program(user, ".", "(3,4)");
    configure(user, program_entry("old"));
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    configure(user, program_entry("new", R"x("moves": "(\\d+) moves")x"));
    REQUIRE(user.run({"run", "c.json", "--time-limit", "700"}).status == 0);
    CHECK(user.read("starts").size() == 1);
    CHECK_THAT(user.read("results/c/runs.csv"),
               contains("stats.moves") && !contains("stats.steps") && contains(",new,"));

    configure(user, program_entry("planner", "", R"(, "{time_limit}")"));
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    CHECK_THAT(count_of({"--time-limit", "700"}), contains("0 done"));
    write_counting_program(user, ".", "(4,3)");
    configure(user, program_entry("newer"));
    CHECK_THAT(count_of({"--keep-stale"}), contains("0 done"));
}

TEST_CASE("a record of another program under the same label is not replaced") {
    const Workspace user;
    write_counting_program(user, "a", "(3,4)");
    write_counting_program(user, "b", "(1,2)");
    for (const std::string folder : {"a", "b"}) {
        user.write(folder + "/c.json",
                   R"({"instances": "../kite.dat", "solvers": )" + program_entry("mine") + "}");
    }
    // The second serves an edge twice, and is rejected.
    for (const char* const out : {"results", "results", "merged"}) {
        CHECK(user.run({"run", "a/c.json", "--out", out}).status == 0);
        CHECK(user.run({"run", "b/c.json", "--out", out}).status == 1);
        CHECK(user.run({"merge", "results", "--out", "merged"}).status == 0);
    }
    CHECK(user.read("starts").size() == 2);
}

}  // namespace routebench::test
