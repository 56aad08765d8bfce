#include "harness/programs/cpu_shortage.hpp"

#include <fmt/format.h>

namespace routebench {
namespace {

constexpr double least_cpu_share = 0.8;
/// A shorter wait may be that for starting a process or reading a file.
constexpr double least_seconds_waited = 0.5;

}  // namespace

std::string cpu_shortage_warning(const Results& results) {
    std::size_t runs = 0;
    std::size_t short_runs = 0;
    double lowest_share = 1;
    std::size_t worst = 0;
    bool program_left_nothing = false;
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Record* const record = results.records[index].get();
        runs += record != nullptr ? 1 : 0;
        if (record == nullptr || record->cpu_seconds >= least_cpu_share * record->seconds ||
            record->seconds - record->cpu_seconds < least_seconds_waited) {
            continue;
        }
        ++short_runs;
        if (const double share = record->cpu_seconds / record->seconds; share < lowest_share) {
            lowest_share = share;
            worst = index;
        }
        program_left_nothing |= record->status == Status::time_limit && !record->upper_bound &&
                                record->run.solver.parameters.contains("program");
    }
    if (short_runs == 0) {
        return "";
    }
    const Results::Position at = results.position(worst);
    return fmt::format(
        "warning: {} of {} runs got clearly less CPU time than wall time, down to {:.0f}% ({} on {}). If the "
        "machine was busy, their results are not comparable: run them again with fewer --jobs.{}\n",
        short_runs, runs, 100 * lowest_share, results.solvers[at.solver].full_label(),
        results.instances[at.instance].label(),
        program_left_nothing ? R"( A program that counts CPU time needs "clock": "cpu", or a longer "grace".)"
                             : "");
}

}  // namespace routebench
