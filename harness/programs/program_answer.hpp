#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "analysis/records/record.hpp"
#include "harness/programs/output_patterns.hpp"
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
    /// `instance` is numbered as the program's file is. A claimed cost is held to `cost_digits` significant
    /// digits, or with 0 to the checker's own tolerance.
    ProgramAnswer(const Instance& instance, ProgressSink& progress, int cost_digits = 0)
        : instance_(instance), progress_(progress), cost_digits_(cost_digits) {}

    /// Call when the program starts.
    void start_clock() { clock_ = {}; }

    /// Routes are collected until they have as many visits as the instance has services, and then count as a
    /// solution, so a program may print many. Throws InputError.
    void read_line(const OutputPatterns& patterns, std::string_view line);
    /// The same for the lines of a file, but without the statistics.
    void read_log(const OutputPatterns& patterns, const TextFile& file);
    /// A .sol file, or JSON with a record's fields. Throws InputError.
    void read_file(const TextFile& file);

    /// For a program that was stopped or has failed. What it leaves may be cut short, so from now on a
    /// solution that the checker refuses is dropped, and no claimed cost is held against it.
    void expect_truncation() { may_be_truncated_ = true; }

    /// For a program that has ended by itself: its status, or nothing if it has given no answer. Throws
    /// AnswerRejected.
    [[nodiscard]] std::optional<Status> conclude();

    /// What the patterns `progress` have found: falling costs, in the order of their times.
    [[nodiscard]] std::vector<Improvement> unchecked_costs() const;

private:
    void read_claims(const OutputPatterns& patterns, std::string_view line);
    void read_route(std::string visits, std::int64_t first_customer);
    void read_progress(const Pattern& pattern, std::string_view line);
    [[nodiscard]] bool backs(Cost cost, Cost claimed) const;
    void read_json(const JsonNode& answer);
    void report(const SolutionFile& file);
    /// Passes over what is not a number.
    void report_stat(std::string_view name, std::string_view text);
    void report_bound(Cost bound);

    const Instance& instance_;
    ProgressSink& progress_;
    int cost_digits_;
    Stopwatch clock_;
    /// By time. Each is below all before it.
    std::map<double, Cost> unchecked_;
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
