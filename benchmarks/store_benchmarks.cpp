#include <fstream>
#include <iostream>
#include <numeric>

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/resource.h>

#include "harness/cli/command_line.hpp"
#include "harness/run/experiment.hpp"
#include "support/process_tree.hpp"
#include "support/scratch_folder.hpp"

// The harness on a folder of 100,000 records: the quickstart's four instances, five solvers and many seeds.
namespace routebench::bench {
namespace {

constexpr std::size_t seed_count = 5000;

class LargeFolder {
public:
    /// Each record is a real one of the first seed, with its routes and trace, under another seed.
    LargeFolder() {
        write_config(1);
        invoke({"run"});
        std::vector<Record> records;
        const RecordStore store(folder_.path(), std::cerr);
        for (const std::filesystem::path& file : store.files()) {
            records.push_back(read_record(file.string(), read_bytes(file)));
        }
        for (Record& record : records) {
            for (record.run.seed = 2; record.run.seed <= seed_count; ++record.run.seed) {
                std::ofstream(store.path_of(record.run)) << write_record(record);
            }
        }
        write_config(seed_count);
    }

    void invoke(std::vector<std::string> arguments) const {
        arguments.insert(arguments.end(),
                         {(folder_.path() / "c.json").string(), "--out", folder_.path().string()});
        std::ostringstream said;
        if (run_command_line(arguments, SolverRegistry::built_in(), {said, said}) != ExitStatus::done) {
            throw std::runtime_error(said.str());
        }
    }

    [[nodiscard]] double report_mb() const {
        std::error_code missing;
        const std::uintmax_t bytes =
            std::filesystem::file_size(folder_.path() / "c" / "report.html", missing);
        return missing ? 0 : static_cast<double>(bytes) / bytes_per_mb;
    }

private:
    void write_config(std::size_t count) const {
        std::vector<std::size_t> seeds(count);
        std::iota(seeds.begin(), seeds.end(), 1);
        write_atomically(folder_.path() / "c.json",
                         fmt::format(R"({{"extends": "quickstart.json", "seeds": [{}],
            "solvers": ["ne-sh", "e-l", "one-index", "bcp", {{"solver": "heuristic", "set": {{"iterations": 1000}}}}]}})",
                                     fmt::join(seeds, ",")));
    }

    ScratchFolder folder_;
};

void many_records(benchmark::State& state, const std::vector<std::string>& arguments) {
    static const LargeFolder folder;
    for ([[maybe_unused]] auto iteration : state) {
        folder.invoke(arguments);
    }
    // Of the whole process, so it means something only if no other benchmark has run.
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["peak_mb"] = static_cast<double>(usage.ru_maxrss) / kb_per_mb;
    state.counters["report_mb"] = folder.report_mb();
}

void once(benchmark::internal::Benchmark* runs) {
    runs->Iterations(1)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(many_records, plan, {"run", "--dry-run"})->Apply(once);
BENCHMARK_CAPTURE(many_records, resume, {"run"})->Apply(once);
BENCHMARK_CAPTURE(many_records, report, {"report"})->Apply(once);

}  // namespace
}  // namespace routebench::bench
