#include <set>

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/capability.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "harness/cli/listings.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/scripted_solver.hpp"
#include "tests/helpers/waiting.hpp"

namespace routebench::test {
namespace {

/// For each stored run, its preset, its root bound and its changed parameters.
std::set<std::string> stored_presets(const Workspace& user) {
    std::set<std::string> runs;
    for (const auto& [name, text] : user.stored()) {
        const Record record = read_record(name, text);
        runs.insert(fmt::format("{} {} {}", record.run.solver.preset, record.root_bound.value_or(0),
                                record.run.solver.changed.value_or(std::vector<std::string>()).size()));
    }
    return runs;
}

/// Networks with 5 to 10 services in the folder, which is their family.
void generate_family(const Workspace& user, const std::string& folder) {
    for (int services = 5; services <= 10; ++services) {
        REQUIRE(user.run({"generate", "--vertices", "10", "--required", std::to_string(services), "--output",
                          fmt::format("{}/{}{}.dat", folder, folder, 20 - services)})
                    .status == 0);
    }
}

}  // namespace

TEST_CASE("a preset fills in parameters and set overrides it") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": [
        {"solver": "scripted", "preset": ["paper", "tuned"]},
        {"solver": "scripted", "label": "own", "preset": "paper", "set": {"bound": 25}}]})");
    const Invocation run = run_scripted({"run", "c.json"});
    CHECK(run.status == 0);
    CHECK(stored_presets(user) == std::set<std::string>{"paper 22 0", "paper 25 1", "tuned 21 0"});
    CHECK_THAT(user.read("results/c/runs.csv"), contains("scripted preset=paper"));
}

TEST_CASE("the config's or the command line's preset is for the entries that name none") {
    const Workspace user;
    const bool in_config = GENERATE(true, false);
    user.write("c.json", fmt::format(R"({{"instances": "kite.dat", "preset": "{}",
        "solvers": ["scripted", {{"solver": "scripted", "preset": "tuned"}}]}})",
                                     in_config ? "paper" : "tuned"));
    const Invocation run =
        in_config ? run_scripted({"run", "c.json"}) : run_scripted({"run", "c.json", "--preset", "paper"});
    CHECK(stored_presets(user) == std::set<std::string>{"paper 22 0", "tuned 21 0"});
    CHECK((run.log.find("does not apply to scripted preset=tuned") == std::string::npos) == in_config);
}

TEST_CASE("a preset that does not exist is refused") {
    const Workspace user;
    const auto refusal = [&](const std::string& keys, std::vector<std::string> arguments = {}) {
        user.write("c.json", "{\"instances\": \"kite.dat\",\n" + keys + "}");
        arguments.insert(arguments.begin(), {"run", "c.json"});
        const Invocation run = run_scripted(arguments);
        CHECK(run.status == 2);
        return run.log;
    };
    CHECK_THAT(refusal(R"("solvers": {"solver": "scripted", "preset": "papr"})"),
               contains("c.json:2") && contains("'paper'"));
    CHECK_THAT(refusal(R"("solvers": "scripted", "preset": "papr")"),
               contains("c.json:2") && contains("'paper'"));
    CHECK_THAT(refusal(R"("solvers": "scripted")", {"--preset", "papr"}), contains("did you mean 'paper'"));
    CHECK_THAT(refusal(R"("solvers": {"program": ["sh", "{instance}"], "preset": "paper"})"),
               contains("has no presets"));
}

TEST_CASE("listings show presets and statistics and recipes") {
    SolverRegistry registry;
    registry.add(std::make_unique<ScriptedSolver>(ScriptedSolver::usual_info()));
    CHECK_THAT(list_solvers(registry), contains("Preset paper: bound=22") && contains("Statistics: steps"));
    CHECK_THAT(list_solvers_as_markdown(registry),
               contains("| `bound` | 21 | 22 |") && contains("| `steps` | How many it took |"));
    CHECK_THAT(Workspace().run({"list", "recipes"}).out,
               contains("hgs-cvrp") && contains("Home page: https://"));
}

TEST_CASE("a misspelt statistic gets a warning before any run") {
    const Workspace user;
    const auto warnings = [&](const std::string& formula, const SolverInfo& info,
                              const std::string& config = "c.json") {
        user.write(
            "c.json",
            R"({"instances": "kite.dat", "solvers": "scripted", "tables": {"name": "t", "title": "stats.prose",
            "columns": {"value": ")" +
                formula + "\"}}}");
        const Invocation run = run_scripted({"run", config, "--dry-run"}, info);
        CHECK(run.status == 0);
        return run.log;
    };
    SolverInfo info = ScriptedSolver::usual_info();
    CHECK_THAT(warnings("stats.steps + stats.stpes", info),
               contains("warning: c.json:2:") && contains("'stpes'; did you mean 'steps'"));
    user.write("all.json", R"({"groups": {"title": "All", "configs": "c.json"}})");
    CHECK_THAT(warnings("stats.stpes", info, "all.json"), contains("did you mean 'steps'"));
    CHECK_THAT(warnings("stats.steps", info), !contains("warning"));
    info.statistics.clear();
    CHECK_THAT(warnings("stats.anything", info), !contains("warning"));
}

TEST_CASE("a config gives up on a family's larger instances after time-outs in a row") {
    const Workspace user;
    generate_family(user, "a");
    generate_family(user, "b");
    user.write("c.json", R"({"instances": "*/*.dat", "give_up_after": 2, "time_limit": 100,
        "solvers": {"solver": "scripted", "set": {"most": [6, 100]}}})");
    // With nothing known, each of the four series is expected to time out twice.
    CHECK_THAT(run_scripted({"run", "c.json", "--dry-run", "--jobs", "1"}).out,
               contains("Estimate: about 13 min") && contains("16 runs would be given up"));
    // In each family 7 and 8 services time out, and 9 and 10 are given up.
    const Invocation run = run_scripted({"run", "c.json", "--jobs", "1"});
    CHECK(run.status == 0);
    CHECK(user.stored().size() == 24 - 4);
    CHECK_THAT(run.log, contains("scripted most=6 on a11: given up") && contains("24/24 done"));
    CHECK_THAT(run_scripted({"report", "c.json"}).out, contains("given up"));
    CHECK_THAT(run_scripted({"run", "c.json", "--dry-run"}).out, contains("20 done, 0 to make, 4 given up"));
    CHECK_THAT(run_scripted({"run", "c.json", "--dry-run", "--retry", "time-limit"}).out,
               contains("8 to make"));
    CHECK_THAT(run_scripted({"run", "c.json", "--dry-run", "--time-limit", "100"}).out,
               contains("20 done, 4 to make"));
    user.write("full.json", R"({"extends": "c.json", "time_limit": 100})");
    CHECK_THAT(run_scripted({"run", "full.json", "--dry-run"}).out, contains("20 done, 4 to make"));
}

TEST_CASE("a solver's entry may have its own instances and time limit") {
    const Workspace user;
    generate_family(user, "a");
    user.write("c.json", R"({"instances": ["a/*.dat", "kite.dat"], "time_limit": 100,
        "solvers": ["scripted", {"solver": "scripted", "preset": "paper", "instances": "kite", "time_limit": 70}]})");
    CHECK_THAT(run_scripted({"run", "c.json"}).log, contains("8 runs: 0 done, 8 to make."));
    const auto stored = user.stored();
    CHECK(std::ranges::count_if(stored, [](const auto& file) {
              return read_record("", file.second).run.limits.seconds == 70;
          }) == 1);
    CHECK_THAT(run_scripted({"run", "c.json", "--dry-run", "--time-limit", "60"}).out,
               contains("and 60 s each"));
    user.write("c.json", replace_all(user.read("c.json"), "\"kite\"", "\"kyte\""));
    CHECK_THAT(run_scripted({"run", "c.json"}).log, contains("c.json:2") && contains("did you mean 'kite'"));
}

TEST_CASE("the estimate goes by the times of stale records") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": "scripted", "seeds": [1, 2, 3]})");
    CHECK_THAT(run_scripted({"run", "c.json"}).log, !contains("Estimate"));
    for (const auto& [name, text] : user.stored()) {
        Record record = read_record(name, text);
        record.seconds = 20;
        record.provenance.build = "an-old-build";
        user.write("results/runs/" + name, write_record(record));
    }
    CHECK_THAT(run_scripted({"run", "c.json", "--dry-run", "--jobs", "2"}).out,
               contains("Estimate: about 40 s, going by earlier times."));
}

TEST_CASE("run states the convention and the reader's warnings") {
    const Workspace user;
    user.write("geo.vrp",
               "NAME : geo\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : "
               "5\nNODE_COORD_SECTION\n"
               "1 52.5201 13.4049\n2 52.5163 13.3777\n3 52.5076 13.3904\nDEMAND_SECTION\n1 0\n2 1\n3 "
               "1\nDEPOT_SECTION\n1\n-1\nEOF\n");
    user.write("c.json", R"({"instances": ["geo.vrp", "hamlet"], "solvers": "heuristic"})");
    const Invocation run = user.run({"run", "c.json", "--dry-run"});
    CHECK_THAT(run.out, contains("2 runs"));
    CHECK_THAT(run.log, contains("convention: geo: ") && contains("round") && contains("warning: geo: ") &&
                            contains("hamlet"));
}

TEST_CASE("run states a convention once for each family") {
    const Workspace user;
    generate_family(user, "a");
    generate_family(user, "b");
    user.write("c.json", R"({"solvers": "heuristic",
        "instances": ["*/*.dat", "kite.dat", {"files": "a/*.dat", "with": {"problem": "carp-sd"}}]})");
    CHECK_THAT(user.run({"run", "c.json", "--dry-run"}).log,
               contains("convention: a (6 instances), b (6 instances), ") &&
                   contains("a problem=carp-sd (6 instances)") && contains("kite") && contains("fleet=free"));
}

TEST_CASE("the estimate for a program that counts CPU time is for an idle machine") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "time_limit": 600,
        "solvers": {"program": ["sh", "{instance}"], "clock": "cpu", "grace": "200%"}})");
    CHECK_THAT(user.run({"run", "c.json", "--dry-run"}).out,
               contains("at most 30 min on an idle machine.\nEstimate: about 10 min"));
}

TEST_CASE("a program that says infeasible is not said to have proven it") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": {"label": "no",
        "program": ["sh", "-c", "echo hopeless", "{instance}"], "patterns": {"infeasible": "hopeless"}}})");
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    const Record record = read_record("", user.stored().begin()->second);
    CHECK(record.status == Status::infeasible);
    CHECK_THAT(record.message, contains("program") && !contains("has proven"));
}

TEST_CASE("run removes the parts of files that a kill left and no others") {
    const Workspace user;
    user.write("c.json", R"({"instances": "kite.dat", "solvers": "scripted"})");
    const pid_t gone = in_background([] { return 0; });
    status_of(gone);
    const std::string record = user.write(fmt::format("results/runs/a.json.{}-1f.part", gone), "{");
    const std::string table = user.write(fmt::format("results/c/t.md.{}-1f.part", gone), "|");
    const std::string of_another_machine =
        user.write(fmt::format("results/runs/b.json.{}-2f.part", gone), "{");
    const std::string just_opened = user.write(fmt::format("results/runs/c.json.{}-3f.part", getpid()), "");
    const std::string of_the_user = user.write("results/c/thesis.part", "mine");
    const int descriptor = open(of_another_machine.c_str(), O_WRONLY | O_CLOEXEC);
    REQUIRE(flock(descriptor, LOCK_EX) == 0);
    CHECK(run_scripted({"run", "c.json"}).status == 0);
    close(descriptor);
    for (const std::string& file : {record, table, of_another_machine, just_opened, of_the_user}) {
        CAPTURE(file);
        CHECK(std::filesystem::exists(file) == (file != record && file != table));
    }
}

TEST_CASE("report prints the tables of a folder that it cannot write to") {
    namespace fs = std::filesystem;
    const Workspace user;
    user.write(
        "c.json",
        R"({"instances": "kite.dat", "solvers": "scripted", "tables": {"name": "t", "title": "The bounds",
        "columns": {"value": "root_bound"}}})");
    REQUIRE(run_scripted({"run", "c.json"}).status == 0);
    fs::remove_all("results/c");
    constexpr fs::perms writing = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    fs::permissions("results", writing, fs::perm_options::remove);
    const int status = status_of(in_background([&] {
        // Without its capabilities, root too is bound by a folder's permissions.
        __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
        std::array<__user_cap_data_struct, 2> none{};
        syscall(SYS_capset, &header, none.data());
        const Invocation report = run_scripted({"report", "c.json"});
        return report.out.find("The bounds") != std::string::npos && !fs::exists("results/c") ? report.status
                                                                                              : 9;
    }));
    fs::permissions("results", fs::perms::owner_write, fs::perm_options::add);
    CHECK(status == 0);
}

}  // namespace routebench::test
