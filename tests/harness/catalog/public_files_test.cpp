#include <iostream>

#include "harness/run/machine.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/formats/instance_writer.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

namespace fs = std::filesystem;

/// The instance files in the first folder of ROUTEBENCH_INSTANCES that has dialects/, by their paths below
/// it. If there is none, the test is marked as skipped.
std::map<std::string, fs::path> files_with_dialects() {
    std::map<std::string, fs::path> files;
    const std::string folders = environment_variable("ROUTEBENCH_INSTANCES");
    for (const fs::path folder : split(folders, ":")) {
        if (files.empty() && is_directory(folder / "dialects")) {
            for (const fs::directory_entry& file : fs::recursive_directory_iterator(folder)) {
                if (const fs::path kind = file.path().extension();
                    kind == ".dat" || kind == ".txt" || kind == ".vrp") {
                    files[file.path().lexically_relative(folder).string()] = file.path();
                }
            }
        }
    }
    if (files.empty()) {
        std::cout << "SKIPPED-FOR-LACK-OF a folder of public files with dialects/\n";
    }
    return files;
}

Instance read(const fs::path& file) {
    return read_instance(TextFile::read(file));
}

/// VRPLIB says that a type has no limit by listing a vehicle for each customer.
std::vector<VehicleType> fleet_of(const Instance& instance) {
    std::vector<VehicleType> types = instance.vehicle_types();
    for (VehicleType& type : types) {
        type.count = std::min(type.count, instance.service_count());
    }
    return types;
}

}  // namespace

TEST_CASE("every public file is read and converted whole or refused for what it has", "[slow]") {
    const std::map<std::string, std::string> refusals{{"dialects/vrplib/pr1002", "TYPE TSP is not supported"},
                                                      {"wohlk-tw/TW-C40C", "is reversed"}};
    for (const auto& entry : files_with_dialects()) {
        const fs::path& file = entry.second;
        CAPTURE(file);
        if (const auto refusal = refusals.find(fs::path(entry.first).replace_extension().string());
            refusal != refusals.end()) {
            CHECK_THROWS_WITH(read(file), contains(refusal->second));
            continue;
        }
        const Instance instance = read(file);
        for (const Format format : {Format::json, format_for(instance)}) {
            const Instance again = read_instance(TextFile(file.string(), write_instance(instance, format)));
            CHECK(std::ranges::equal(again.network().edges(), instance.network().edges()));
            CHECK(again.data().distances == instance.data().distances);
            CHECK(again.data().demands == instance.data().demands);
            CHECK(fleet_of(again) == fleet_of(instance));
            CHECK(again.number_of(again.depot()) == instance.number_of(instance.depot()));
            CHECK(again.problem() == instance.problem());
            CHECK(std::min(again.most_routes(), again.service_count()) ==
                  std::min(instance.most_routes(), instance.service_count()));
        }
    }
}

TEST_CASE("an instance has the same bounds in every dialect", "[slow]") {
    const std::map<std::string, fs::path> files = files_with_dialects();
    std::size_t pairs = 0;
    for (const auto& dialect : files) {
        for (const auto& plain : files) {
            const std::string name = plain.second.stem().string();
            if (!dialect.first.starts_with("dialects/") || plain.first.starts_with("dialects/") ||
                dialect.second.stem() != name || name == "Lpr-a-01") {
                continue;
            }
            CAPTURE(dialect.first);
            const Instance instance = read(plain.second);
            if (instance.problem() == Problem::carp) {
                for (const std::string solver : {"ne-s", "one-index"}) {
                    CHECK_THAT(bound_of(read(dialect.second), {solver}),
                               near(bound_of(instance, {solver}), 1e-3));
                }
            } else if (instance.problem() == Problem::md_carp) {
                CHECK(solve(read(dialect.second), {"two-index"}).bound() ==
                      solve(instance, {"two-index"}).bound());
            } else {
                CHECK(read(dialect.second).data().distances == instance.data().distances);
                CHECK(read(dialect.second).data().demands == instance.data().demands);
            }
            ++pairs;
        }
    }
    if (!files.empty()) {
        CHECK(pairs >= 9);
        prove(read(files.at("dialects/vrplib/E-n13-k4.vrp")), {"bcp"}, 247);
    }
}

}  // namespace routebench::test
