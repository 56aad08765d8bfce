#pragma once

#include <stdexcept>
#include <string>

#include "analysis/records/record.hpp"
#include "harness/programs/program_spec.hpp"
#include "harness/programs/supervisor.hpp"
#include "solvers/context.hpp"

// One run of a program: its files are written, it is supervised, and its answer is read.
namespace routebench {

/// The statistic in which a program's run reports the peak memory of its whole process tree.
inline constexpr std::string_view program_memory_stat = "process_tree_mb";

/// The machine has no room for a run's files. That is no result of the solver's, and gets no record.
class SetUpFailed : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

ProcessLimits process_limits(const ProgramSpec& spec, const Limits& limits);

/// Needs a process to itself: it ends all that descends from it, and prints the start and end of their
/// output. `source` is as for handed_file(). Throws AnswerRejected, SetUpFailed, MemoryLimitReached, or
/// std::runtime_error if the program fails.
Status run_program(const ProgramSpec& spec, const Instance& instance, const std::string* source,
                   const RunIdentity& run, const Context& context);

/// run_program() sends its measurements among the statistics and the trace. This moves them to their own
/// fields, and counts all times from the program's start to its end.
void unpack_measurements(Record& record);

}  // namespace routebench
