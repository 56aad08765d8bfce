#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "harness/programs/program_spec.hpp"
#include "problems/formats/solution_format.hpp"
#include "problems/model/status.hpp"
#include "solvers/context.hpp"

namespace routebench {

/// What a program returned is malformed or untrue. Its run gets the status `rejected`.
class AnswerRejected : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Turns what a program prints and writes into reports of solutions and bounds.
class ProgramAnswer {
public:
    /// `instance` is numbered as the program's file is.
    ProgramAnswer(const Instance& instance, ProgressSink& progress)
        : instance_(instance), progress_(progress) {}

    /// Routes are collected until they have as many visits as the instance has services, and then count as a
    /// solution, so a program may print many. Throws InputError.
    void read_line(const OutputPatterns& patterns, std::string_view line);
    /// A .sol file, or JSON with a record's fields. Throws InputError.
    void read_file(const TextFile& file);

    /// For a program that was stopped or has failed. What it leaves may be cut short, so from now on a
    /// solution that the checker refuses is dropped, and no claimed cost is held against it.
    void expect_truncation() { may_be_truncated_ = true; }

    /// For a program that has ended by itself: its status, or nothing if it has given no answer. Throws
    /// AnswerRejected.
    [[nodiscard]] std::optional<Status> conclude();

private:
    void read_json(const JsonNode& answer);
    void report(const SolutionFile& file);
    /// Passes over what is not a number.
    void report_stat(std::string_view name, std::string_view text);
    void report_bound(Cost bound);

    const Instance& instance_;
    ProgressSink& progress_;
    bool may_be_truncated_ = false;
    SolutionFile printed_;
    std::size_t printed_visits_ = 0;
    std::optional<Cost> claimed_cost_;
    std::optional<Cost> last_cost_;
    std::optional<Cost> best_cost_;
    std::optional<Cost> bound_;
    std::optional<Status> claimed_status_;
};

}  // namespace routebench
