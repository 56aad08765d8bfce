#pragma once

#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "harness/run/local_backend.hpp"
#include "solvers/deadline.hpp"

namespace routebench {

/// "45 s", "12 min" or "3 h 05 min".
std::string duration_text(double seconds);

/// The longest that `runs` more runs can take, `parallel` at a time.
double longest_duration(std::size_t runs, std::size_t parallel, const Limits& limits);

/// Shows how many runs are done, which are running, and when all will have ended at the latest: in one line
/// that is redrawn on a terminal, and otherwise in a plain line for each run that ends.
class ProgressDisplay {
public:
    /// `names` and `longest_seconds` have one for each job. `width` is the terminal's, or 0 without one.
    ProgressDisplay(std::vector<std::string> names, std::size_t parallel, std::vector<double> longest_seconds,
                    std::ostream& out, std::size_t width);
    /// For jobs that all have these limits.
    ProgressDisplay(const std::vector<std::string>& names, std::size_t parallel, const Limits& limits,
                    std::ostream& out, std::size_t width);
    /// Clears the line.
    ~ProgressDisplay();
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;

    void show_running(std::span<const RunningJob> running);
    void show_ended(std::size_t index, const Record& record);
    void show_given_up(std::size_t index);

private:
    void count_as_done(std::size_t index);
    [[nodiscard]] std::string state() const;

    std::vector<std::string> names_;
    std::size_t parallel_;
    std::vector<double> longest_seconds_;
    /// The sum of those of the jobs that are not done, and the largest of all.
    double seconds_left_ = 0;
    double longest_run_ = 0;
    std::ostream& out_;
    std::size_t width_;
    std::size_t done_ = 0;
    std::vector<RunningJob> running_;
    Stopwatch since_drawn_;
};

}  // namespace routebench
