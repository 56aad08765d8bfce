#pragma once

#include <string>

#include "harness/run/planning/pending_runs.hpp"

namespace routebench {

/// How long pending runs will take, side by side.
struct TimeEstimate {
    /// If each is killed after its limit and its grace.
    double longest_seconds = 0;
    /// If each takes as long as it did before, and any other times out. Those that are then given up take no
    /// time.
    double expected_seconds = 0;
    std::size_t runs = 0;
    /// Those with an earlier time: in a stale record, or in the reference results of a built-in config.
    std::size_t timed_before = 0;
    std::size_t given_up = 0;

    TimeEstimate() = default;
    TimeEstimate(const Config& config, const Plan& plan, const std::vector<PendingRun>& pending,
                 std::size_t parallel);
    TimeEstimate& operator+=(const TimeEstimate& other);

    /// A line on the expected time, or "" if nothing is known beyond the limits.
    [[nodiscard]] std::string expectation() const;
};

/// How many runs there are, how many are done, and how long the rest will take.
std::string overview(const Config& config, const Plan& plan, const PendingRuns& pending,
                     std::size_t parallel);

/// The same for the configs of a collection, in which a run that several have counts once.
class CollectionOverview {
public:
    explicit CollectionOverview(const ExperimentOptions& options) : options_(options) {}

    void add(const Config& config, const Plan& plan);
    [[nodiscard]] std::string text() const;

private:
    const ExperimentOptions& options_;
    std::size_t configs_ = 0;
    std::size_t parallel_ = 0;
    std::set<std::string> all_;
    std::set<std::string> to_make_;
    std::set<std::string> given_up_;
    TimeEstimate estimate_;
};

}  // namespace routebench
