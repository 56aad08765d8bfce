#include <filesystem>
#include <iostream>
#include <map>

#include "harness/catalog/instance_library.hpp"
#include "problems/checking/checker.hpp"
#include "problems/formats/solution_format.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

/// Calls visit(entry, instance, its file) for each of the catalog's files that is on this machine. If some
/// are not, the test is marked as skipped.
template <typename Visitor>
void for_each_public_file(const Visitor& visit) {
    InstanceLibrary library = InstanceLibrary::from_environment(std::cerr);
    bool found_all = true;
    for (const CatalogEntry& entry : library.catalog().entries()) {
        if (entry.sha256.empty() || !entry.defect.empty()) {
            continue;
        }
        const FileSearch search = library.files().find_locally(entry);
        found_all = found_all && search.file;
        if (search.file) {
            CAPTURE(entry.name);
            visit(entry, *library.load_public(entry, *search.file).instance, search.file->path);
        }
    }
    if (!found_all) {
        std::cout << "SKIPPED-FOR-LACK-OF some public files: see `routebench fetch`\n";
    }
}

TEST_CASE("the catalog knows each public file's problem and sizes", "[slow]") {
    for_each_public_file(
        [](const CatalogEntry& entry, const Instance& instance, const std::filesystem::path&) {
            CHECK(instance.problem() == entry.problem);
            CHECK(instance.data().vertex_count == entry.shape.vertices);
            CHECK(instance.service_count() == entry.services());
            CHECK(instance.network().edges().size() == entry.shape.edges);
            CHECK(instance.capacity() == entry.shape.capacity);
            CHECK(facts_of(instance).at("min_vehicles") == static_cast<double>(entry.shape.vehicles));
            CHECK(!why_infeasible(instance));
            CHECK(entry.best_lower_bound.value_or(0) <= entry.best_known.value_or(infinity));
        });
}

TEST_CASE("each published solution is accepted at its stated cost or has a known fault", "[slow]") {
    // docs/instances.md lists them.
    const std::map<std::string, std::string> known{
        {"B-n50-k8", "is served 2 times"},
        {"B-n57-k7", "cost 1155, not the claimed 1153"},
        {"E-n30-k3", "cost 537, not the claimed 534"},
        {"XML100_1271_01", "customer 1 (node 2) is served 2 times"},
        {"XML100_1372_01", "customer 100 (node 101) is not served"},
        {"XML100_3141_01", "customer 4 (node 5) is served 2 times"},
    };
    std::size_t checked = 0;
    for_each_public_file([&](const CatalogEntry& entry, const Instance& instance,
                             std::filesystem::path path) {
        if (!entry.file.empty() || !exists(path.replace_extension(".sol"))) {
            return;
        }
        const SolutionFile file = read_solution(TextFile::read(path), instance);
        std::string faults;
        for (const std::string& fault : check_solution(instance, file.solution, file.claimed_cost).faults) {
            faults += fault + "; ";
        }
        CHECK(file.claimed_cost);
        if (known.contains(entry.name)) {
            CHECK_THAT(faults, contains(known.at(entry.name)));
        } else {
            CHECK(faults + entry.name == entry.name);
        }
        ++checked;
    });
    if (checked == 0) {
        std::cout << "SKIPPED-FOR-LACK-OF published .sol files beside the instances\n";
    }
}

TEST_CASE("bcp proves the literature's optimum under each family's convention", "[slow]") {
    const std::map<std::string, Cost> optima{
        {"CMT1", 524.61}, {"p01", 576.87}, {"C101", 827.3}, {"R101", 1637.7}, {"mggdb_0.25_1", 280}};
    for (const auto& [name, optimum] : optima) {
        for (const Instance& instance : public_instances({name})) {
            const Reports reports = solve(instance, {"bcp"});
            CHECK(reports.outcome.status == Status::optimal);
            CHECK_THAT(checked_cost(instance, reports), near(optimum, 0.005));
        }
    }
}

TEST_CASE("the families of release 0.2 keep their members") {
    const InstanceLibrary library = InstanceLibrary::from_environment(std::cerr);
    const std::map<std::string, std::size_t> sizes{{"cvrp-x", 22}, {"cvrp-x-all", 100}, {"X-*", 22},
                                                   {"kw", 10},     {"kw-all", 30},      {"solomon:C1*", 9}};
    for (const auto& [pattern, size] : sizes) {
        CHECK(library.catalog().select(pattern).size() == size);
    }
    CHECK_THAT(library.catalog().note_on("X-*").value_or(""), contains("'cvrp-x-all:X-*'"));
}

}  // namespace
}  // namespace routebench::test
