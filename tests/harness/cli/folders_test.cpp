#include <csignal>
#include <fstream>
#include <iostream>
#include <thread>

#include <fmt/format.h>
#include <sys/resource.h>

#include "harness/config/config_shape.hpp"
#include "harness/run/machine.hpp"
#include "harness/run/store/record_store.hpp"
#include "support/random.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/waiting.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

constexpr std::size_t counted_runs = 24;

/// A config of runs that each add their seed to the file `started`.
void set_up_counted_runs(const Workspace& user) {
    user.write(
        "solver.sh",
        "echo \"$2\" >>started; sleep 0.02; printf 'Route #1: (1,2) (2,3) (3,1)\\nRoute #2: (3,4)\\n'");
    std::string seeds = "1";
    for (std::size_t seed = 2; seed <= counted_runs; ++seed) {
        seeds += fmt::format(",{}", seed);
    }
    user.write(
        "c.json",
        R"({"instances": "kite.dat", "solvers": {"program": ["sh", "solver.sh", "{instance}", "{seed}"]}, "seeds": [)" +
            seeds + "]}");
}

std::size_t lines_in(const std::string& text) {
    return static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

std::map<std::string, std::string> records_of(const Workspace& user) {
    std::map<std::string, std::string> files = user.stored();
    std::erase_if(files, [](const auto& file) { return !file.first.ends_with(".json"); });
    return files;
}

/// Changes the one record of a solver in a folder.
void edit(const std::string& folder, const std::string& solver, const std::function<void(Record&)>& change) {
    for (const auto& file : std::filesystem::directory_iterator(folder + "/runs")) {
        Record record = read_record(file.path().string(), read_bytes(file.path()));
        if (record.run.solver.name == solver) {
            change(record);
            return write_atomically(file.path(), write_record(record));
        }
    }
    FAIL("no record of " << solver);
}

}  // namespace

TEST_CASE("kills at random moments lose no record and count none twice") {
    const Workspace user;
    set_up_counted_runs(user);
    Random random(1);
    std::map<std::string, std::string> kept;
    for (int round = 0; round < 12; ++round) {
        const pid_t harness = in_background([&] {
            return user.run({"run", "c.json", "--jobs", "2"}).status;
        });
        std::this_thread::sleep_for(std::chrono::milliseconds(random.between(10, 130)));
        kill(harness, SIGKILL);
        status_of(harness);
        const std::map<std::string, std::string> now = records_of(user);
        CHECK(std::ranges::includes(now, kept));
        kept = now;
    }
    CHECK(user.run({"run", "c.json"}).status == 0);
    CHECK(std::ranges::includes(records_of(user), kept));
    CHECK(records_of(user).size() == counted_runs);
    CHECK(lines_in(user.read("results/c/runs.csv")) == 1 + counted_runs);
}

TEST_CASE("two harnesses on one folder make each run once") {
    const Workspace user;
    set_up_counted_runs(user);
    const auto harness = [&] {
        const Invocation run = user.run({"run", "c.json", "--jobs", "2"});
        return run.out.find("not been made") == std::string::npos ? run.status : 9;
    };
    const pid_t first = in_background(harness);
    const pid_t second = in_background(harness);
    CHECK(status_of(first) == 0);
    CHECK(status_of(second) == 0);
    CHECK(lines_in(user.read("started")) == counted_runs);
    CHECK(user.stored().size() == counted_runs);
}

TEST_CASE("a full disk stops the experiment and harms nothing stored") {
    const Workspace user;
    user.write("wordy.sh", R"(seq 9999 >&2; echo "{\"lower_bound\": $2}")");
    user.write("c.json", R"({"instances": "kite.dat",
        "solvers": {"program": ["sh", "wordy.sh", "{instance}", "{bound}"], "set": {"bound": [1, 2]}}})");
    REQUIRE(user.run({"run", "c.json", "--solvers", "sh bound=1"}).status == 0);
    const std::map<std::string, std::string> before = user.stored();
    // With 20 kB the tables fit, and a record with its 49 kB of output does not.
    const rlim_t room = GENERATE(0U, 20'000U);
    CHECK(status_of(in_background([&] {
              std::signal(SIGXFSZ, SIG_IGN);
              const rlimit limit{room, room};
              setrlimit(RLIMIT_FSIZE, &limit);
              const Invocation run = user.run({"run", "c.json", "--retry", "bound"});
              return run.log.find(room == 0 ? "cannot write results/c/" : "cannot write results/runs/") ==
                             std::string::npos
                         ? 9
                         : run.status;
          })) == 1);
    CHECK(user.stored() == before);
    CHECK_THAT(user.run({"run", "c.json"}).log, contains("1 done, 1 to make"));
}

TEST_CASE("shards part the runs and merge joins them", "[slow]") {
    const Workspace user;
    set_up_counted_runs(user);
    for (const std::string shard : {"1", "2", "3"}) {
        CHECK_THAT(user.run({"run", "c.json", "--shard", shard + "/3", "--out", shard}).log,
                   contains("left to other shards"));
    }
    CHECK(lines_in(user.read("started")) == counted_runs);
    std::filesystem::create_directory("empty");
    edit("2", "sh", [](Record& record) { record.provenance.host = "elsewhere"; });
    CHECK_THAT(user.run({"merge", "1", "2", "3/runs", "empty"}).out, contains("24 records copied"));
    CHECK_THAT(user.run({"merge", "1", "2", "3"}).out,
               contains("0 records copied to results, 24 there already"));
    CHECK_THAT(user.run({"run", "c.json"}).out, contains("Mixed machines") && contains("on 2 hosts"));
    CHECK(lines_in(user.read("started")) == counted_runs);

    edit("3", "sh", [](Record& record) { record.provenance.date = "2999-01-01T00:00:00Z"; });
    CHECK_THAT(user.run({"merge", "3"}).out, contains("1 runs were made twice"));
    CHECK(user.stored().size() == counted_runs + 1);
    CHECK(std::ranges::any_of(
        records_of(user), [](const auto& file) { return file.second.find("2999-") != std::string::npos; }));
    user.write("3/runs/damaged.json", "{");
    CHECK(user.run({"merge", "3"}).status == 1);
    CHECK(user.run({"merge", "nowhere"}).status == 2);
    CHECK(user.run({"run", "c.json", "--shard", GENERATE("4/3", "1/0", "1", "a/b", "1.5/2")}).status == 2);
}

TEST_CASE("compare lists what has changed and fails on what is worse") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": ["ne-s", "bcp"]})");
    REQUIRE(user.run({"run", "c.json", "--out", "old"}).status == 0);
    REQUIRE(user.run({"merge", "old", "--out", "new"}).status == 0);
    const auto compare = [&](std::vector<std::string> arguments = {}) {
        arguments.insert(arguments.begin(), {"compare", "old", "new"});
        return user.run(arguments);
    };
    CHECK(compare({"--fail-on", "any"}).status == 0);
    edit("old", "bcp", [](Record& record) { record.seconds = 10; });
    edit("new", "bcp", [](Record& record) { record.seconds = 4; });
    CHECK(compare().status == 0);
    CHECK(compare({"--fail-on", "any"}).status == 1);
    edit("new", "bcp", [](Record& record) { record.seconds = 16; });
    CHECK(compare().status == 1);
    CHECK(compare({"--time-factor", "2"}).status == 0);
    CHECK(compare({"--time-seconds", "7"}).status == 0);
    edit("new", "ne-s", [](Record& record) { record.lower_bound = 19; });
    CHECK(compare({"--time-factor", "2"}).status == 1);
    CHECK(compare({"--time-factor", "2", "--value-share", "0.9"}).status == 0);
    edit("new", "ne-s", [](Record& record) { record.status = Status::time_limit; });
    CHECK_THAT(compare().out, contains("time-limit") && contains("ne-s"));
    CHECK(compare({"--fail-on", "none"}).status == 0);
}

TEST_CASE("records that contradict each other are a loud failure") {
    const Workspace user;
    user.write("exact.json", R"({"instances": "kite.dat", "solvers": "bcp"})");
    user.write("c.json", R"({"instances": "kite.dat", "solvers": "ne-s"})");
    REQUIRE(user.run({"run", "exact.json"}).status == 0);
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    const auto check = [&](Status status, std::optional<Cost> lower, std::optional<Cost> upper,
                           const std::string& message) {
        edit("results", "ne-s", [&](Record& record) {
            record.status = status;
            record.lower_bound = lower;
            record.upper_bound = upper;
        });
        // The other record is not even of this config.
        const Invocation report = user.run({"report", "c.json"});
        CHECK(report.status == 1);
        CHECK_THAT(report.log,
                   contains("CONTRADICTION: on kite") && contains(message) && contains("of cost 30"));
        CHECK_THAT(user.read("results/c/report.html"), contains(message));
    };
    check(Status::bound, 30.1, {}, "has the lower bound 30.1");
    check(Status::optimal, 28, 32, "says that the optimum is 32");
    check(Status::infeasible, {}, {}, "says 'infeasible'");
}

TEST_CASE("a large folder is read whole and a record with a damaged trace is not counted") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": "ne-s"})");
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    Record record = read_record("the record", user.stored().begin()->second);
    const RecordStore store("results", std::cerr);
    std::string seeds = "1";
    for (record.run.seed = 2; record.run.seed <= 1100; ++record.run.seed) {
        seeds += fmt::format(",{}", record.run.seed);
        const std::string text = write_record(record);
        std::ofstream(store.path_of(record.run))
            << (record.run.seed % 500 == 0 ? replace_all(text, "\"iteration\":", "\"iteration\":.") : text);
    }
    user.write("c.json", R"({"instances": "kite.dat", "solvers": "ne-s", "seeds": [)" + seeds + "]}");
    CHECK_THAT(user.run({"run", "c.json", "--dry-run"}).out, contains("1098 done, 2 to make"));
}

TEST_CASE("a config extends another and keeps its paths") {
    const Workspace user;
    user.write("base/town.dat", user.read("kite.dat"));
    user.write("base/base.json",
               R"({"instances": "town.dat", "solvers": ["ne-s", "ne-c"], "seeds": [1, 2], "time_limit": 5})");
    user.write("c.json", "// shorter\n{\"$schema\": \"x\", \"extends\": \"base/base.json\", \"seeds\": 3}");
    CHECK_THAT(user.run({"run", "c.json", "--dry-run"}).out,
               contains("2 runs: 0 done") && contains("5 s each"));
    user.write("quickstart.json", R"({"extends": "quickstart.json", "max_services": 15})");
    CHECK_THAT(user.run({"run", "quickstart.json", "--dry-run"}).out, contains("10 runs"));
    user.write("base/base.json", R"({"extends": "../c.json"})");
    CHECK_THAT(user.run({"run", "c.json"}).log, contains("base.json:1: 'extends' leads in a circle"));
    user.write("base/base.json", "{\n\"slurm\": {\"partiton\": \"a\"}}");
    CHECK_THAT(user.run({"run", "c.json"}).log,
               contains("base.json:2:") && contains("did you mean 'partition'"));
}

TEST_CASE("instances are filtered by size") {
    const Workspace user;
    const auto plan = [&](const std::string& entry) {
        user.write("c.json", R"({"solvers": "heuristic", "instances": )" + entry + "}");
        const Invocation run = user.run({"run", "c.json", "--dry-run"});
        return run.out + run.log;
    };
    // egl-e1 has 51 required edges and egl-e2 72; set A starts with 32, 33, 33 and 34 nodes.
    CHECK_THAT(plan(R"({"names": "egl", "min_services": 52, "max_services": 72})"), contains("3 runs"));
    CHECK_THAT(plan(R"({"names": "cvrp-a", "max_services": 32})"), contains("3 runs"));
    CHECK_THAT(plan(R"({"names": "cvrp-a", "files": "kite.dat", "max_vertices": 32})"), contains("2 runs"));
    CHECK_THAT(plan(R"({"files": "kite.dat", "min_vertices": 5})"),
               contains("none of the instances is within"));
}

TEST_CASE("a collection makes each run once and counts the marks on an index page", "[slow]") {
    const Workspace user;
    user.write("a.json", R"({"instances": "kite.dat", "solvers": ["ne-s", "bcp"]})");
    user.write("b.json", R"({"instances": "kite.dat", "solvers": "bcp"})");
    user.write("both.json",
               R"({"groups": [{"title": "A", "configs": "a.json"}, {"title": "B", "configs": "b.json"}]})");
    CHECK_THAT(user.run({"run", "both.json", "--dry-run"}).out,
               contains("2 configs with 2 runs: 0 done, 2 to make"));
    CHECK_THAT(user.run({"run", "both.json", "--dry-run", "--solvers", "ne-s"}).out,
               contains("1 configs with 1 runs"));
    CHECK_THAT(user.run({"run", "both.json", "--solvers", "ne-z"}).log, contains("did you mean 'ne-s'"));
    CHECK(user.run({"run", "both.json"}).status == 0);
    CHECK(user.stored().size() == 2);
    CHECK_THAT(user.run({"run", "both.json", "--retry", "optimal"}).log,
               contains("1 runs: 1 done, 0 to make"));
    CHECK_THAT(user.read("results/both/index.csv"), contains("A,0,0,0,0,2,2,0\nB,0,0,0,0,1,1,0"));
    CHECK_THAT(user.read("results/both/index.html"), contains("../b/report.html"));
    CHECK_THAT(user.run({"run", "all", "--dry-run"}).out, contains("39 configs"));
}

TEST_CASE("the schema that comes with routebench is the one that it declares") {
    CHECK(read_bytes(data_folder() / "configs" / config_schema_file) ==
          config_schema(SolverRegistry::built_in()));
}

}  // namespace routebench::test
