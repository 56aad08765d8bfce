#include <csignal>

#include <fmt/format.h>

#include "harness/run/build_info.hpp"
#include "harness/run/machine.hpp"
#include "problems/formats/instance_writer.hpp"
#include "support/kept_output.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/waiting.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

/// The triangle for 12, and the dead end for 5 + 6 + 7.
const std::string answer = R"(printf 'Route #1: (1,2) (2,3) (3,1)\nRoute #2: (3,4)\nCost 30\n')";
const std::string patterns = R"json(, "patterns": {"route": "^tour (.*)", "cost": "^best (\\S+)",
    "lower_bound": "bound=(\\S+)", "optimal": "^proven", "infeasible": "^hopeless", "stats": {"nodes": "(\\d+) nodes"}})json";

/// A config whose solver is a shell script, given the instance, the seed, the time limit and then `more`.
void set_up(const Workspace& user, const std::string& script,
            const std::string& more = R"(, "{solution}"])") {
    user.write("solver.sh", script);
    user.write("c.json", R"({"instances": "kite.dat", "seeds": 7, "solvers": {"label": "mine",
        "program": ["sh", "solver.sh", "{instance}", "{seed}", "{time_limit}")" +
                             more + "}}");
}

Record record_of(const Workspace& user, std::vector<std::string> arguments = {}) {
    arguments.insert(arguments.begin(), {"run", "c.json"});
    const Invocation run = user.run(arguments);
    INFO(run.log);
    REQUIRE(user.stored().size() == 1);
    Record record = read_record("the record", user.stored().begin()->second);
    CHECK(run.status == (is_failure(record.status) ? 1 : 0));
    return record;
}

Record outcome(const std::string& script, const std::string& more = R"(, "{solution}"])",
               const std::vector<std::string>& arguments = {}) {
    const Workspace user;
    set_up(user, script, more);
    return record_of(user, arguments);
}

}  // namespace

TEST_CASE("a program gets its arguments without a shell and its solution is checked") {
    const Record record =
        outcome("echo \"$2 $3 $5\"; grep CAPACIDAD \"$1\"; " + answer + " >\"$4\"",
                R"(, "{solution}", "$(date); {{x}} {depth}"], "set": {"depth": 3})", {"--time-limit", "9.5"});
    CHECK(record.status == Status::feasible);
    CHECK(record.upper_bound == 30);
    CHECK_THAT(record.output, contains("7 9.5 $(date); {x} 3\n") && contains("CAPACIDAD : 6"));
    CHECK(record.run.solver.name == "mine");
    CHECK(record.provenance.executable.size() == 64);
}

TEST_CASE("a program may answer in JSON or on standard output or by patterns") {
    CHECK(outcome(answer, "]").upper_bound == 30);
    const Record json =
        outcome(R"(echo '{"status": "optimal", "lower_bound": 29.5, "stats": {"cuts": 4, "method": "ils"},
        "routes": [{"edges": [[1, 2], [2, 3], [3, 1]]}, [[3, 4]]]}' >"$4")");
    CHECK(json.status == Status::optimal);
    CHECK(json.lower_bound == 29.5);
    CHECK(json.stats == NamedNumbers{{"cuts", 4}});

    const Record printed = outcome(
        "for e in 1,2 2,3 1,3 3,4; do echo \"tour ($e)\"; done; echo best 46; echo 'bound=21.5, 12 nodes' "
        ">&2\n"
        "printf 'tour (1,2) (2,3) (3,1)\\r\\ntour (3,4)\\nbest 30\\nproven'",
        "]" + patterns);
    CHECK(printed.status == Status::optimal);
    CHECK(printed.lower_bound == 21.5);
    CHECK(printed.stats.at("nodes") == 12);
    REQUIRE(printed.improvements.size() == 2);
    CHECK(printed.improvements[0].cost == 46);
    CHECK(printed.upper_bound == 30);
    CHECK(outcome("echo bound=25", "]" + patterns).status == Status::bound);
}

TEST_CASE("a program that lies or garbles its answer is rejected") {
    const auto check = [](const Record& record, const std::string& message) {
        CHECK(record.status == Status::rejected);
        CHECK_THAT(record.message, contains(message));
        CHECK(!record.lower_bound);
    };
    check(outcome(replace_all(answer, "30", "29") + " >\"$4\""), "cost 30, not the claimed 29");
    check(outcome("echo 'Route #1: (1,2)' >\"$4\""), "is not served");
    check(outcome("echo 'Route #1: (1,9)' >\"$4\""), "(1,9) is not a required edge");
    check(outcome("echo '{\"routes\": [' >\"$4\""), "its solution file:");
    check(outcome("echo '{\"status\": \"optimal\"}' >\"$4\""), "gave no solution");
    check(outcome("echo '{\"status\": \"bound\"}' >\"$4\""), "gave no lower bound");
    check(outcome("echo bound=1,200", "]" + patterns), "found '1,200' in the line");
    check(outcome("echo best 12", "]" + patterns), "claims the cost 12, but gave no routes");
    check(outcome("echo 'tour (1,2) (2,3) (3,1)'; echo 'tour (3,4)'; echo best 12", "]" + patterns),
          "not the claimed 12");
    check(outcome("echo 'tour (1,2) (2,3) (3,1)'; echo 'tour (3,4)'; echo bound=31", "]" + patterns),
          "bound is above");
}

TEST_CASE("a program that fails or says nothing has crashed") {
    const Record failed = outcome("echo no licence >&2; exit 3");
    CHECK(failed.status == Status::crashed);
    CHECK(failed.message == "the program exited with status 3; its last output: no licence");
    CHECK_THAT(outcome("kill -SEGV $$").message, contains("signal 11"));
    CHECK_THAT(outcome("true").message, contains("without a solution or a bound"));
}

TEST_CASE("a program that hangs or floods is stopped and keeps what it has found") {
    const std::string trouble = GENERATE("trap '' TERM; sleep 1000", "yes", "yes | tr -d '\\n'");
    const Record record = outcome(answer + " >\"$4\"; echo first words; " + trouble,
                                  R"(, "{solution}"])" + patterns, {"--time-limit", "0.3"});
    CHECK(record.status == Status::time_limit);
    CHECK(record.upper_bound == 30);
    CHECK(record.output.starts_with("first words"));
    CHECK(record.output.size() < program_output_bytes + 100);
}

TEST_CASE("check reads a record as a solution") {
    const Workspace user;
    user.write("record.json", write_record(user.solve({"--solver", "bcp"})));
    CHECK_THAT(user.run({"check", "kite.dat", "record.json"}).out, contains("accepted: 2 routes, cost 30"));
    user.write("record.json", R"({"routes": [[[1, 2]], [[1, 9]]]})");
    CHECK_THAT(user.run({"check", "kite.dat", "record.json"}).out,
               contains("route 2: (1,9) is not a required edge"));
}

TEST_CASE("half an answer is no fault of a program that was stopped or failed") {
    const std::string half = "echo 'Route #1: (1,2)' >\"$4\"; ";
    const Record stopped = outcome(half + "sleep 1000", R"(, "{solution}"])", {"--time-limit", "0.3"});
    CHECK(stopped.status == Status::time_limit);
    CHECK(!stopped.upper_bound);
    CHECK(outcome(half + "exit 3").status == Status::crashed);
}

TEST_CASE("a bound that was rounded up to two decimals counts as the cost") {
    const Record record = outcome(answer + " >\"$4\"; echo bound=30.004", R"(, "{solution}"])" + patterns);
    CHECK(record.status == Status::feasible);
    CHECK(record.lower_bound == 30);
}

TEST_CASE("a run that the machine cannot set up gets no record") {
    const Workspace user;
    set_up(user, answer, "]");
    CHECK(status_of(in_background([&] {
              setenv("TMPDIR", "missing", 1);
              const Invocation run = user.run({"run", "c.json"});
              return run.log.find("cannot be set up") == std::string::npos ? 9 : run.status;
          })) == 1);
    CHECK(user.stored().empty());
}

TEST_CASE("a program is asked to stop before it is killed") {
    const Record record =
        outcome("save() { " + answer + " >\"$out\"; exit; }; out=$4; trap save TERM; sleep 1000 & wait",
                R"(, "{solution}"])", {"--time-limit", "0.3"});
    CHECK(record.status == Status::time_limit);
    CHECK(record.upper_bound == 30);
}

TEST_CASE("the memory limit holds for a program's processes together") {
    // Each holds a line of 40 MB.
    const std::string hoarder = "(head -c 40000000 /dev/zero; sleep 1000) | tail -n 1 &\n";
    const Record record = outcome(hoarder + hoarder + hoarder + "wait", R"(, "{solution}"])",
                                  {"--memory-limit", "100", "--time-limit", "60"});
    CHECK(record.status == Status::memory_limit);
    CHECK(record.peak_memory_mb > 100);
}

TEST_CASE("nothing that a program starts outlives its run or the harness") {
    const int signal = GENERATE(0, SIGINT, SIGKILL);
    CAPTURE(signal);
    const Workspace user;
    set_up(user,
           "echo \"$TMPDIR\" >scratch; (setsid sh -c 'echo $$ >daemon.part; mv daemon.part daemon; exec "
           "sleep 1000' &)\n"
           "until [ -f go ]; do sleep 0.01; done; " +
               answer + " >\"$4\"");
    const pid_t harness = in_background([&] { return user.run({"run", "c.json"}).status; });
    const bool started = eventually([] { return std::filesystem::exists("daemon"); });
    signal == 0 ? static_cast<void>(user.write("go", "")) : static_cast<void>(kill(harness, signal));
    status_of(harness);
    REQUIRE(started);
    CHECK(eventually([&] { return has_ended(user.read("daemon")); }));
    CHECK(eventually([&] { return !std::filesystem::exists(replace_all(user.read("scratch"), "\n", "")); }));
    CHECK(user.stored().size() == (signal == 0 ? 1 : 0));
}

TEST_CASE("a program's files and not our build decide when its records are stale") {
    const Workspace user;
    user.write("weights.txt", "1");
    set_up(user, answer, R"(], "depends_on": "weights.txt")");
    record_of(user);
    const auto [name, text] = *user.stored().begin();
    user.write("results/runs/" + name, replace_all(text, build_info.build, "an-old-build"));
    const auto plan = [&] { return user.run({"run", "c.json", "--dry-run"}).out; };
    CHECK_THAT(plan(), contains("1 done"));
    user.write("weights.txt", "2");
    CHECK_THAT(plan(), contains("0 done"));
    user.write("weights.txt", "1");
    user.write("solver.sh", answer + " # faster");
    CHECK_THAT(plan(), contains("0 done"));
    CHECK_THAT(user.run({"report", "c.json"}).log, contains("made by other files"));
    std::filesystem::remove("weights.txt");
    CHECK(user.run({"run", "c.json"}).status == 2);
    CHECK(user.run({"report", "c.json"}).status == 0);
}

TEST_CASE("a faulty program entry is refused before any run") {
    const Workspace user;
    const auto fault = [&](const std::string& entry, const std::string& message) {
        user.write("c.json", "{\"instances\": \"kite.dat\",\n\"solvers\": {" + entry + "}}");
        const Invocation run = user.run({"run", "c.json"});
        CHECK(run.status == 2);
        CHECK_THAT(run.log, contains(message));
    };
    fault(R"("program": ["sh", "{instnace}"])",
          "c.json:2: unknown placeholder 'instnace'; did you mean 'instance'");
    fault(R"("program": "sh {instance}")",
          "c.json:2: there is no program 'sh {instance}' on the PATH; no shell");
    fault(R"("program": ["./kite.dat", "{instance}"])", "is not executable");
    fault(R"("program": ["sh"])", "placeholder {instance}");
    fault(R"("program": ["sh", "{instance}"], "set": {"a": 1})", "no argument has the placeholder {a}");
    fault(R"("program": ["sh", "{instance}"], "patterns": {"route": "("})", "not a regular expression");
    fault(R"x("program": ["sh", "{instance}"], "patterns": {"cost": "(.*)"})x",
          "cannot be checked without its routes");
    fault(R"("program": ["sh", "{instance}"], "format": "vrplib")", "sh cannot be given kite");
    fault(R"("program": ["sh", "{instance}"], "problems": "cvrp")", "carp is not among its 'problems'");
    CHECK(user.stored().empty());
}

TEST_CASE("routebench as a program agrees with itself on every problem") {
    const Workspace user;
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        user.write(fmt::format("random/{}.json", seed),
                   write_instance(random_problem(all_problems().at(seed % 8), 4, seed), Format::json));
    }
    user.write("c.json", fmt::format(R"({{"instances": "random/*.json", "solvers": ["bcp",
        {{"program": ["{}", "solve", "{{instance}}", "--solver", "bcp", "--json"]}}]}})",
                                     (own_executable().parent_path() / "routebench").string()));
    // The cross-checks would fail on two different optima.
    const Invocation run = user.run({"run", "c.json"});
    INFO(run.log);
    CHECK(run.status == 0);
    REQUIRE(user.stored().size() == 48);
    for (const auto& [name, text] : user.stored()) {
        const Status status = read_record(name, text).status;
        CHECK((status == Status::optimal || status == Status::infeasible));
    }
}

}  // namespace routebench::test
