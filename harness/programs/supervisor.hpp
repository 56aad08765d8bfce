#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/subprocess.hpp"

namespace routebench {

/// They hold for a program and all that it starts.
struct ProcessLimits {
    /// The time limit and the grace together. Then the processes get SIGTERM, and soon afterwards SIGKILL.
    double seconds = 0;
    /// Whether those are seconds of CPU time, for which a busy machine needs longer.
    bool counts_cpu_time = false;
    double memory_mb = 0;

    /// The wall-clock time after which they have been killed in any case.
    [[nodiscard]] double longest_seconds() const;
    /// The same if they never wait for a core.
    [[nodiscard]] double longest_seconds_if_idle() const;
};

/// How a program ended, and what it took. Nothing of the supervisor's own work is counted.
struct ProcessEnding {
    /// As waitpid gives it.
    int status = 0;
    bool asked_to_stop = false;
    double seconds = 0;
    double cpu_seconds = 0;
    double peak_mb = 0;
};

/// Runs a program, and all that it starts, to the end. The calling process must have no other children.
ProcessEnding supervise(const std::vector<std::string>& command, const std::filesystem::path& folder,
                        const ProcessLimits& limits, const Pipe::Reader& take_output,
                        const Pipe::Reader& take_errors);

}  // namespace routebench
