#pragma once

#include <string>
#include <vector>

#include "analysis/records/record.hpp"
#include "analysis/tables/table.hpp"

namespace routebench {

/// What counts as a change between two records of a run.
struct Thresholds {
    /// A bound has changed if it moves by more than this share of its size.
    double value_share = 1e-6;
    /// A time has changed if it moves by more than this factor, and by more than so many seconds.
    double time_factor = 1.5;
    double time_seconds = 1;
};

/// The little of a record that a comparison needs.
struct RunOutline {
    /// `key` tells the run from all others.
    RunOutline(const Record& record, std::string its_key);

    std::string key;
    /// The instance's bytes and options, the solver's name and the seed.
    std::string rough_key;
    std::string name;
    Status status;
    std::optional<Cost> lower_bound;
    std::optional<Cost> upper_bound;
    double seconds;
    /// The rough key with the preset and the parameters that were changed, which outlasts new parameters.
    std::string settings_key;
    std::string settings_and_limits_key;
};

struct Changes {
    /// A row for each change, and a note that counts them.
    Table table{};
    std::size_t count = 0;
    /// A run that is missing, fails or no longer finishes, a finished run's bound that is weaker, an optimum
    /// that has moved, or a longer time.
    std::size_t worse = 0;
};

/// Pairs the runs by their keys, and the rest by ever rougher keys where that leaves no choice.
Changes compare_runs(const std::vector<RunOutline>& before, const std::vector<RunOutline>& after,
                     const Thresholds& thresholds);

}  // namespace routebench
