#include <filesystem>

#include "support/json_node.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/certifying.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

std::vector<Record> certified_records(const Workspace& user) {
    std::vector<Record> records;
    for (const auto& [name, text] : user.stored()) {
        if (name.ends_with(".json") && text.find(R"("certify": true)") != std::string::npos) {
            records.push_back(read_record(name, text));
        }
    }
    return records;
}

}  // namespace

TEST_CASE("solve writes a certificate that verify accepts for the same file and options only") {
    const Workspace user;
    REQUIRE(
        user.run({"solve", "kite.dat", "--with", "capacity=7", "--solver", "bcp", "--certificate", "p.json"})
            .status == 0);
    const Invocation accepted = user.run({"verify", "kite.dat", "p.json", "--with", "capacity=7", "--json"});
    CHECK(accepted.status == 0);
    // The demands of 9 still need two vehicles, which drive the triangle for 12 and 1-3-4-1 for 18.
    const JsonNode proven = JsonNode::parse(TextFile("output", accepted.out));
    CHECK(proven.at("lower_bound").number(0, 99) == 30);
    CHECK(proven.at("upper_bound").number(0, 99) == 30);
    CHECK(proven.at("optimal").boolean());

    const Invocation other_options = user.run({"verify", "kite.dat", "p.json"});
    CHECK(other_options.status == 1);
    CHECK_THAT(other_options.out, contains("--with 'capacity=7'"));
    user.write("other.dat", replace_all(kite, "coste 7", "coste 8"));
    CHECK_THAT(user.run({"verify", "other.dat", "p.json", "--with", "capacity=7"}).out,
               contains("for another file"));

    user.write("false.json", replace_all(kite_certificate, "30", "31"));
    const Invocation refused = user.run({"verify", "kite.dat", "false.json"});
    CHECK(refused.status == 1);
    CHECK_THAT(refused.out, contains("node 1: its duals are worth 30"));
    CHECK_THAT(refused.out, !contains("lower_bound"));
    CHECK(user.run({"verify", "kite.dat", "kite.dat"}).status == 2);
}

TEST_CASE("solve refuses a certificate that it cannot give") {
    const Workspace user;
    const auto refusal = [&](std::vector<std::string> arguments, const std::string& file = "p.json") {
        arguments.insert(arguments.begin(), {"solve", "kite.dat", "--certificate", file, "--solver"});
        const Invocation run = user.run(arguments);
        CHECK(run.status == 2);
        return run.log;
    };
    CHECK_THAT(refusal({"heuristic"}), contains("heuristic gives no certificate"));
    CHECK_THAT(refusal({"ne-s", "--set", "k_cycles=2"}), contains("k_cycles=0"));
    CHECK_THAT(refusal({"bcp", "--with", "problem=carp-sd"}), contains("carp-sd has no certificates"));
    CHECK_THAT(refusal({"bcp"}, "kite.dat"), contains("--certificate would overwrite the instance"));
    CHECK(!std::filesystem::exists("p.json"));
}

TEST_CASE("a config that certifies makes runs of its own, verifies them and marks their bounds") {
    const Workspace user;
    const std::string config = R"({"instances": "kite.dat", "certify": false,
        "solvers": ["bcp", "ne-s", {"solver": "ne-s", "label": "k", "set": {"k_cycles": 1}}],
        "tables": [{"name": "t", "columns": [{"value": "lower_bound"}, {"value": "seconds"}]}]})";
    user.write("c.json", config);
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    CHECK_THAT(user.read("results/c/t.md"), !contains("✓"));

    user.write("c.json", replace_all(config, "false", "true"));
    const Invocation run = user.run({"run", "c.json"});
    CHECK(run.status == 0);
    CHECK_THAT(run.log, contains("note: ne-s gives no certificate"));
    CHECK_THAT(run.log, contains("Verifying the certificates of 2 runs."));
    const std::vector<Record> records = certified_records(user);
    REQUIRE(records.size() == 2);
    for (const Record& record : records) {
        CHECK(record.certificate.value().verified);
        CHECK(
            user.run({"verify", "kite.dat", "results/runs/" + key_of(record.run) + ".certificate"}).status ==
            0);
    }
    // The three plain records are still there.
    CHECK(user.stored().size() == 3 + 2 + 2);
    const std::string table = user.read("results/c/t.md");
    // Two cells, and the note.
    CHECK(replace_all(table, "✓", "✓ ").size() == table.size() + 3);
    CHECK_THAT(table, contains("✓ marks bounds whose certificates have been verified"));
    CHECK_THAT(user.read("results/c/t.csv"), !contains("✓"));
    CHECK_THAT(user.run({"run", "c.json"}).log, !contains("Verifying"));

    REQUIRE(user.run({"merge", "results", "--out", "merged"}).status == 0);
    CHECK(std::filesystem::exists("merged/runs/" + key_of(records[0].run) + ".certificate"));
}

TEST_CASE("a program's certificate counts only if it proves what the program says") {
    const Workspace user;
    const auto [claim, reported, status, verified] = GENERATE(table<std::string, std::string, int, bool>(
        {{"30", "30", 0, true}, {"28", "30", 0, false}, {"31", "31", 1, false}}));
    CAPTURE(claim);
    user.write("proof.json", replace_all(kite_certificate, "30", claim));
    user.write("answer.json", R"({"status": "bound", "lower_bound": )" + reported + "}");
    user.write("c.json", R"({"instances": "kite.dat", "certify": true, "solvers": [{"label": "own",
        "program": ["sh", "-c", "cp proof.json $1; cat answer.json", "{instance}", "{certificate}"]}]})");
    const Invocation run = user.run({"run", "c.json"});
    CAPTURE(run.log);
    CHECK(run.status == status);
    const CertificateVerdict verdict = certified_records(user).at(0).certificate.value();
    CHECK(verdict.verified == verified);
    CHECK(verdict.lower_bound == (status == 0 ? parse_number(claim) : std::nullopt));
    CHECK((run.log.find("error: the certificate of own on kite fails: node 1") != std::string::npos) ==
          (status == 1));
}

}  // namespace routebench::test
