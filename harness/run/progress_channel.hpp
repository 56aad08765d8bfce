#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analysis/records/record.hpp"
#include "solvers/solver.hpp"

// How a run's process talks to the harness: lines of tab-separated fields on a pipe of its own, each written
// at once, so that a kill loses nothing. Standard output will not do, since CLP and CBC print there unasked.
namespace routebench {

/// A trace point that starts with this measure goes to Record::unchecked_costs. Its measure "at", if it has
/// one, is the time.
inline constexpr std::string_view unchecked_cost_measure = "unchecked_cost";

/// The run's end of the pipe. It also keeps the run's clock.
class ProgressWriter final : public ProgressSink {
public:
    explicit ProgressWriter(int descriptor) : descriptor_(descriptor) {}

    void lower_bound(Cost bound) override;
    void root_bound(Cost bound) override;
    void solution(const Solution& solution, Cost cost) override;
    void stats(const Measures& measures) override;
    void trace(const Measures& measures) override;
    void finish(const Outcome& outcome);

private:
    void send(std::string line) const;

    int descriptor_;
    Stopwatch watch_;
};

/// The harness's end: fills a record from the lines, and has the checker look at every solution.
class ProgressReader {
public:
    /// Longer traces are thinned out evenly.
    static constexpr std::size_t most_trace_points = 10000;
    static constexpr std::size_t most_improvements = 1000;

    ProgressReader(const Instance& instance, RunIdentity run)
        : instance_(instance), record_{std::move(run)} {}

    /// For bounds that were printed with two decimals: one just above the solution's cost counts as that.
    void allow_rounded_bounds() { bounds_are_rounded_ = true; }
    /// Takes the next bytes, which need not end with a line.
    void receive(std::string_view bytes);
    [[nodiscard]] bool has_finished() const { return finished_; }

    /// The record of all that was reported. `ending` and `seconds` stand in if the solver gave no outcome.
    /// A solution that fails the checker, or claims that contradict a checked one, make the status
    /// `rejected`.
    Record conclude(const Outcome& ending, double seconds);

private:
    void read_line(std::string_view line);
    void read_solution(const std::vector<std::string_view>& fields);
    static void add_improvement(std::vector<Improvement>& improvements, const Improvement& improvement);
    void add_trace_point(const std::vector<std::string_view>& fields);
    [[nodiscard]] std::optional<std::string> contradiction() const;

    const Instance& instance_;
    Record record_;
    std::string unread_;
    bool finished_ = false;
    bool bounds_are_rounded_ = false;
    std::optional<std::string> rejection_;
    std::size_t trace_points_seen_ = 0;
    std::size_t trace_stride_ = 1;
};

}  // namespace routebench
