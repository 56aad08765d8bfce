#include <csignal>

#include "harness/programs/cpu_shortage.hpp"
#include "support/words.hpp"
#include "tests/harness/programs/program_workspace.hpp"
#include "tests/helpers/waiting.hpp"

namespace routebench::test {
namespace {

/// A script that answers in its second argument, and notes each start in the file `starts`.
const std::string counted = "echo >>starts; echo '12 nodes, 5 cuts'; " + three_answer + " >\"$2\"\n";
const std::string counted_entry = R"("program": ["./solve", "{instance}", "{solution}"])";

/// How often that script has started once the config has been run.
std::size_t starts_after_run(const ProgramWorkspace& user, const std::string& config = "c.json") {
    const Invocation run = user.run({"run", config});
    INFO(run.log);
    CHECK(run.status == 0);
    return user.read("starts").size();
}

}  // namespace

TEST_CASE("an edit to a file that a placeholder names makes its records stale") {
    const ProgramWorkspace user;
    const auto [entry, edited] = GENERATE(table<std::string, std::string>({
        {R"("program": ["sh", "{v}.sh", "{instance}", "{solution}"])", "a.sh"},
        {R"("program": ["sh", "-e", "{v}.sh", "{instance}", "{solution}"])", "a.sh"},
        {R"("program": ["./{v}.sh", "{instance}", "{solution}"])", "a.sh"},
        {R"("program": ["./b.sh", "{instance}", "{solution}"], "depends_on": "{v}.sh")", "a.sh"},
        {R"("program": ["./b.sh", "{instance}", "{solution}", "{v}-{name}-{seed}.par"])", "a-three-7.par"},
    }));
    CAPTURE(entry);
    user.write_script("a.sh", counted);
    user.write_script("b.sh", counted);
    user.write("a-three-7.par", "1");
    user.configure(entry + R"(, "set": {"v": ["a", "b"]})");
    CHECK(starts_after_run(user) == 2);
    CHECK(starts_after_run(user) == 2);
    user.write_script(edited, counted + "# faster");
    CHECK(starts_after_run(user) == 3);
}

TEST_CASE("a file that the run writes through a placeholder leaves its record fresh") {
    const ProgramWorkspace user;
    user.write_script("solve", counted + "sleep 0.05; echo $$ >\"$3\"");
    user.configure(R"("program": ["./solve", "{instance}", "{solution}", "log-{seed}.txt"])");
    CHECK(starts_after_run(user) == 1);
    CHECK(starts_after_run(user) == 1);
}

TEST_CASE("a new label or a new pattern for a statistic does not run a program again") {
    const ProgramWorkspace user;
    user.write_script("solve", counted);
    user.configure(counted_entry);
    CHECK(starts_after_run(user) == 1);
    user.configure(counted_entry + R"(, "label": "renamed")");
    CHECK(starts_after_run(user) == 1);
    for (const auto& [word, count] : {std::pair("nodes", "12"), {"cuts", "5"}}) {
        user.configure(counted_entry +
                       fmt::format(R"x(, "patterns": {{"stats": {{"work": "(\\d+) {}"}}}})x", word));
        CHECK(starts_after_run(user) == 1);
        const std::string csv = user.read("results/c/runs.csv");
        CHECK_THAT(csv, contains("stats.work"));
        CHECK_THAT(replace_all(replace_all(csv, "\r", ""), "\n", ","), contains(fmt::format(",{},", count)));
    }
    user.configure(counted_entry + R"x(, "patterns": {"lower_bound": "(\\d+) cuts"})x");
    CHECK(starts_after_run(user) == 2);
}

TEST_CASE("a new pattern runs a program again if its output was cut") {
    const ProgramWorkspace user;
    user.write_script("solve", counted + "seq 30000");
    user.configure(counted_entry);
    CHECK(starts_after_run(user) == 1);
    user.configure(counted_entry + R"x(, "patterns": {"stats": {"nodes": "(\\d+) nodes"}})x");
    CHECK(starts_after_run(user) == 2);
}

TEST_CASE("two programs under one label keep their own records") {
    const ProgramWorkspace user;
    for (const std::string folder : {"one", "other"}) {
        user.write_script(folder + "/solve", ("cd ..; " + counted + "# ").append(folder));
        user.write(folder + "/c.json",
                   R"({"instances": "../three.vrp", "solvers": {)" + counted_entry + "}}");
    }
    CHECK(starts_after_run(user, "one/c.json") == 1);
    CHECK(starts_after_run(user, "other/c.json") == 2);
    CHECK(starts_after_run(user, "one/c.json") == 2);
    CHECK(starts_after_run(user, "other/c.json") == 2);
}

TEST_CASE("a program's infeasible is only its claim") {
    const ProgramWorkspace user;
    user.write_script("solve", R"(echo '{"status": "infeasible"}' >"$2")");
    user.configure(counted_entry);
    const Record record = user.record();
    CHECK(record.status == Status::infeasible);
    CHECK_THAT(record.message, contains("claims") && !contains("proven"));
}

TEST_CASE("costs that a pattern finds on the way are kept apart from the checked ones") {
    const ProgramWorkspace user;
    user.write_script(
        "solve", "for cost in inf 40 45 30 22 21; do echo best $cost; done; " + three_answer + " >\"$2\"");
    user.configure(counted_entry + R"x(, "patterns": {"progress": "^best (\\S+)"})x");
    const Record record = user.record();
    // 45 is no improvement, and its routes do not back 21.
    REQUIRE(record.unchecked_costs.size() == 3);
    CHECK(record.unchecked_costs.front().cost == 40);
    CHECK(record.unchecked_costs.back().cost == 22);
    CHECK(record.upper_bound == 22);
    CHECK(record.improvements.size() == 1);
    CHECK(record.improvements.front().seconds <= record.seconds);
    CHECK(record.stats.empty());
    CHECK(record.trace.empty());
}

TEST_CASE("a program may overrun its limit by its grace or while it waits for the processor") {
    const ProgramWorkspace user;
    user.write_script("solve", "sleep 0.6; " + counted);
    user.configure(counted_entry + R"(, "grace": 0)");
    const Record stopped = user.record({"--time-limit", "0.01"});
    CHECK(stopped.status == Status::time_limit);
    CHECK_THAT(stopped.message, contains("'grace'"));

    // A longer grace runs it again, and one more does not.
    for (const std::string grace : {"[30, \"50%\"]", "40"}) {
        user.configure((counted_entry + ", \"grace\": ").append(grace));
        CHECK(user.run({"run", "c.json", "--time-limit", "0.01"}).status == 0);
        CHECK(user.read("starts").size() == 1);
    }
    user.configure(counted_entry + R"(, "clock": "cpu", "grace": 0)");
    CHECK(user.record({"--time-limit", "0.5"}).status == Status::feasible);
    user.write_script("solve", "while :; do :; done");
    CHECK(user.record({"--time-limit", "0.1"}).status == Status::time_limit);
}

TEST_CASE("runs that got clearly less CPU time than wall time get a warning") {
    Results results{.instances = {{.identity = {.name = "three"}}}, .solvers = {{"hgs"}}, .seeds = {1, 2, 3}};
    for (const auto& [seconds, cpu_seconds] : {std::pair(10.0, 9.5), {0.2, 0.01}}) {
        results.records.push_back(
            std::make_shared<const Record>(Record{.seconds = seconds, .cpu_seconds = cpu_seconds}));
    }
    CHECK(cpu_shortage_warning(results).empty());
    results.records.push_back(std::make_shared<const Record>(Record{.seconds = 10, .cpu_seconds = 4}));
    CHECK_THAT(cpu_shortage_warning(results), contains("1 of 3 runs") && contains("40% (hgs on three)"));
}

TEST_CASE("a program ends when the harness and its supervisor are killed together") {
    const ProgramWorkspace user;
    user.write_script(
        "solve", R"(trap '' TERM HUP; sleep 1000 & echo $! >child; echo $PPID >supervisor; echo $$ >program
        sleep 0.1; echo >ready; wait)");
    user.configure(counted_entry);
    const pid_t harness = in_background([&] {
        setenv("TMPDIR", user.path().c_str(), 1);
        return user.run({"run", "c.json"}).status;
    });
    REQUIRE(eventually([] { return std::filesystem::exists("ready"); }));
    // Stopped first, the harness cannot tidy up after the supervisor.
    kill(harness, SIGSTOP);
    kill(std::stoi(user.read("supervisor")), SIGKILL);
    kill(harness, SIGKILL);
    status_of(harness);
    CHECK(eventually([&] { return has_ended(user.read("program")) && has_ended(user.read("child")); }));
}

}  // namespace routebench::test
