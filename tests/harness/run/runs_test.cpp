#include <csignal>

#include "harness/run/build_info.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/waiting.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

/// The kite's edges, one route each: 6 + 12 + 10 + 18.
constexpr Cost naughty_cost = 46;

Record act(const std::string& what, std::vector<std::string> arguments = {}) {
    arguments.insert(arguments.end(), {"--solver", "naughty", "--set", "act=" + what});
    return Workspace().solve(arguments);
}

void check_reports_survive(const Record& record) {
    CHECK(record.lower_bound == 20);
    CHECK(record.upper_bound == naughty_cost);
    CHECK(record.stats.at("steps") == 7);
}

}  // namespace

TEST_CASE("a record has the checker's cost and the measures and the provenance") {
    const Record record = act("behave", {"--seed", "9", "--time-limit", "50", "--with", "capacity=7"});
    CHECK(record.status == Status::feasible);
    check_reports_survive(record);
    CHECK(record.routes.value_or(WrittenRoutes{}).size() == 4);
    CHECK(record.run.seed == 9);
    CHECK(record.run.limits.seconds == 50);
    CHECK(record.run.instance.facts.at("capacity") == 7);
    CHECK(record.seconds > 0);
    CHECK(record.peak_memory_mb > 0);
    CHECK(record.provenance.build == build_info.build);
}

TEST_CASE("a crash is a record with what was reported until then") {
    const auto [what, message] =
        GENERATE(std::pair("abort", "ended by signal 6 (Aborted); its last output: my last words"),
                 std::pair("exit", "exited with status 0 before it had finished"),
                 std::pair("throw", "an internal error"));
    const Record record = act(what);
    CHECK(record.status == Status::crashed);
    CHECK(record.message == message);
    check_reports_survive(record);
}

TEST_CASE("a solver that ignores its deadline is killed") {
    const Record record = act(GENERATE("hang", "flood"), {"--time-limit", "0.1"});
    CHECK(record.status == Status::time_limit);
    check_reports_survive(record);
}

TEST_CASE("a solver that takes too much memory is stopped") {
    const Record record = act("hoard", {"--memory-limit", "400"});
    CHECK(record.status == Status::memory_limit);
    check_reports_survive(record);
}

TEST_CASE("a solver whose claims fail the checker is rejected") {
    const auto [what, message] = GENERATE(std::pair("understate", "the routes cost 46, not the claimed 45"),
                                          std::pair("skip", "edge (1,2) is not served"),
                                          std::pair("overclaim", "bound is above the cost 46"),
                                          std::pair("deny", "says 'infeasible' but gave a solution"));
    const Record record = act(what);
    CHECK(record.status == Status::rejected);
    CHECK_THAT(record.message, contains(message));
    CHECK(!record.lower_bound);
}

TEST_CASE("a long trace is thinned out evenly") {
    const Record record = act("chatter");
    REQUIRE(record.trace.size() == 30000 / 4);
    CHECK(record.trace[1234].at("point") == 4 * 1234);
}

TEST_CASE("an experiment goes on after a crash and ends with status 1") {
    const Workspace user;
    user.write(
        "c.json",
        R"({"instances": "kite.dat", "solvers": {"solver": "naughty", "set": {"act": ["abort", "behave"]}}})");
    const Invocation first = user.run({"run", "c.json", "--jobs", "1"});
    CHECK(first.status == 1);
    CHECK(user.stored().size() == 2);
    CHECK_THAT(first.out, contains("crashed") && contains("1 of the runs crashed"));
    CHECK_THAT(user.run({"run", "c.json", "--dry-run"}).out, contains("2 done, 0 to make"));
    CHECK_THAT(user.run({"run", "c.json", "--dry-run", "--retry", "crashed"}).out,
               contains("1 done, 1 to make"));
}

TEST_CASE("after Ctrl-C or a kill no run is left behind and the same command goes on") {
    const int signal = GENERATE(SIGINT, SIGTERM, SIGKILL);
    CAPTURE(signal);
    const Workspace user;
    // The slow solver is named first, but cheap runs start first.
    user.write(
        "c.json",
        R"({"instances": "kite.dat", "solvers": [{"solver": "naughty", "set": {"act": "wait"}}, "ne-s"]})");
    const std::vector<std::string> command{"run", "c.json", "--jobs", "1"};
    const pid_t harness = in_background([&] { return user.run(command).status; });
    const bool started = eventually([] { return std::filesystem::exists("waiting"); });
    kill(harness, signal);
    const int status = status_of(harness);
    REQUIRE(started);
    CHECK(eventually([&] { return has_ended(user.read("waiting")); }));
    if (signal != SIGKILL) {
        CHECK(status == 130);
        CHECK_THAT(user.read("results/c/results.md"), contains("1 of the 2 runs have not been made"));
    }
    const std::map<std::string, std::string> before = user.stored();
    REQUIRE(before.size() == 1);

    user.write("go", "");
    const Invocation resumed = user.run(command);
    CHECK(resumed.status == 0);
    CHECK_THAT(resumed.log, contains("2 runs: 1 done, 1 to make"));
    CHECK(user.stored().size() == 2);
    CHECK(user.stored().at(before.begin()->first) == before.begin()->second);
}

TEST_CASE("a record of another build is made again unless it is to be kept") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": "ne-s"})");
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    const auto [name, fresh] = *user.stored().begin();
    const std::string stale = replace_all(fresh, build_info.build, "an-old-build");
    user.write("results/runs/" + name, stale);
    CHECK_THAT(user.run({"report", "c.json"}).out, contains("an-old-build"));
    CHECK(user.run({"run", "c.json", "--keep-stale"}).status == 0);
    CHECK(user.stored().at(name) == stale);
    CHECK_THAT(user.run({"run", "c.json"}).log, contains("1 to make (1 of them again"));
    CHECK_THAT(user.stored().at(name), contains(build_info.build));
}

TEST_CASE("a damaged record is made again and its file is kept") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": "ne-s"})");
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    const std::string name = user.stored().begin()->first;
    user.write("results/runs/" + name, "{\"format\": 1, \"inst");
    const Invocation again = user.run({"run", "c.json"});
    CHECK(again.status == 0);
    CHECK_THAT(again.log, contains(name + ": not a whole record"));
    REQUIRE(user.stored().size() == 2);
    CHECK(read_record(name, user.stored().at(name)).status == Status::bound);
    CHECK(user.stored().rbegin()->second == "{\"format\": 1, \"inst");
}

}  // namespace routebench::test
