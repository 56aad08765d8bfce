#include <filesystem>

#include "harness/run/build_info.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/workspace.hpp"

// The files of tests/data/files, each with a trap for a reader.
namespace routebench::test {
namespace {

struct FileCase {
    std::string_view command;
    int status = 0;
    /// Each must be printed. A row of spaces counts as one.
    std::vector<std::string> phrases{};
};

void check_file_cases(const std::vector<FileCase>& cases) {
    const Workspace user;
    std::filesystem::copy(
        std::filesystem::path(build_info.source_folder) / "tests/data/files", user.path(),
        std::filesystem::copy_options::overwrite_existing | std::filesystem::copy_options::recursive);
    for (const FileCase& file_case : cases) {
        const std::vector<std::string_view> words = split(file_case.command);
        const Invocation result = user.run({words.begin(), words.end()});
        const std::string all = result.out + result.log;
        std::string printed;
        for (const std::string_view word : split(all, " \n")) {
            printed.append(word).push_back(' ');
        }
        CAPTURE(file_case.command);
        CHECK(result.status == file_case.status);
        for (const std::string& phrase : file_case.phrases) {
            CHECK_THAT(printed, contains(phrase));
        }
    }
}

TEST_CASE("a convention is stated and a doubtful one names its option") {
    check_file_cases({
        {"solve stated-value.vrp --solver bcp",
         0,
         {"upper_bound 35 ", "rounding=nearest", "states 35.75", "rounding=none"}},
        {"solve stated-value.vrp --solver bcp --with rounding=none", 0, {"upper_bound 35.749357"}},
        {"check plain.vrp unrounded.sol", 1, {"with the option rounding=none the routes cost 35.749357"}},
        {"solve degrees.vrp --solver bcp", 0, {"makes every distance 0", "rounding=none"}},
        {"solve trucks-n5-k2.vrp --solver bcp",
         0,
         {"upper_bound 302 ", "2 trucks are not applied", "fleet=exact"}},
        {"solve trucks-n5-k2.vrp --solver bcp --with fleet=exact",
         0,
         {"upper_bound 372 ", "exactly 2 vehicles"}},
        {"solve after-eof.vrp --solver bcp", 0, {"what follows EOF on line 21 is not read"}},
        {"solve scale.vrp --solver bcp", 0, {"upper_bound 35.749357", "SCALE 1000 is a factor on distances"}},
        {"solve big-costs.vrp --solver bcp", 0, {"upper_bound 35749357115 "}},
    });
}

TEST_CASE("no line of a solution is dropped or misread") {
    check_file_cases({
        {"check plain.vrp commented-route.sol", 1, {"customer 3 (node 4) is not served"}},
        {"check plain.vrp remark.sol", 0, {"accepted: 2 routes, cost 35 "}},
        {"check plain.vrp claim-first-line.sol", 1, {"the routes cost 35, not the claimed 20"}},
        {"check plain.vrp header-lines.sol", 0, {"accepted: 2 routes, cost 35 ", "are not checked"}},
        // Route k is vehicle k: 8 + 5 and 27 + 9.
        {"check per-vehicle.vrp per-vehicle.sol", 0, {"accepted: 2 routes, cost 49 "}},
        {"check kite.dat hgs-carp.sol", 0, {"accepted: 2 routes, cost 30 "}},
    });
}

TEST_CASE("the usual ways to give a fleet are read") {
    check_file_cases({
        {"solve vehicle-kinds.vrp --solver bcp", 0, {"status optimal upper_bound 49 "}},
        {"solve taillard-fleet.txt --solver bcp", 0, {"status optimal upper_bound 49.749357"}},
        {"solve cordeau.txt --solver bcp", 0, {"status optimal upper_bound 22.222358"}},
        {"solve length-limit.vrp --solver rbcp", 0, {"status optimal upper_bound 35 "}},
    });
}

TEST_CASE("a refusal names the feature or the entry") {
    check_file_cases({
        {"info turns.dat", 2, {"turns.dat:11: turn costs are not supported"}},
        {"info windy.dat", 2, {"windy.dat:6:", "a cost for each direction"}},
        {"info null-entry.json", 2, {"row 2, column 3"}},
    });
}

}  // namespace
}  // namespace routebench::test
