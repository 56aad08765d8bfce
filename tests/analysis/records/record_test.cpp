#include "analysis/records/record.hpp"

#include "harness/run/build_info.hpp"
#include "harness/run/store/record_store.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"

namespace routebench::test {
namespace {

/// Every release must open this file, and find it under the same key. Never edit it.
std::string format_1() {
    return read_bytes(std::filesystem::path(build_info.source_folder) / "tests/data/record-format-1.json");
}

}  // namespace

TEST_CASE("a record of format 1 opens whole") {
    const Record record = read_record("record", format_1());
    CHECK(record.status == Status::time_limit);
    CHECK(record.lower_bound == 79.0 / 3);
    CHECK(!record.root_bound);
    CHECK(record.routes.value_or(WrittenRoutes{}).at(1).at(0).copy == 2);
    CHECK(describe(record.run.solver.parameters) == "columns=10 cutoff=true smoothing=0 start=heuristic");
    CHECK(write_record(record) == format_1());
    CHECK(key_of(record.run) == "bc0a5bd539e6af7d6414bbeb");
}

TEST_CASE("a record that is cut short or of a later format is refused") {
    CHECK_THROWS_WITH(read_record("r.json", format_1().substr(0, 500)),
                      contains("r.json: not a whole record"));
    CHECK_THROWS_WITH(read_record("r.json", replace_all(format_1(), "\"format\": 1", "\"format\": 2")),
                      contains("its format is 2"));
}

TEST_CASE("a run's key depends on what it computes and not on its names") {
    const RunIdentity run = read_record("record", format_1()).run;
    std::vector<RunIdentity> others(7, run);
    others[0].instance.sha256 = "00fe";
    others[1].instance.options.clear();
    others[2].solver.name = "e-d";
    others[3].solver.parameters["cutoff"] = false;
    others[4].seed = 6;
    others[5].limits.seconds = 31;
    others[6].limits.memory_mb = 100;
    for (const RunIdentity& other : others) {
        CHECK(key_of(other) != key_of(run));
    }
    RunIdentity renamed = run;
    renamed.instance.name = "copy";
    CHECK(key_of(renamed) == key_of(run));
}

}  // namespace routebench::test
