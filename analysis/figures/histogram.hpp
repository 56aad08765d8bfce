#pragma once

#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// How runs are sorted into bins and groups. docs/tables.md explains the keys.
struct HistogramSpec {
    Formula value;
    /// The bins' upper ends, ascending. One more bin takes what lies above them, and a last the unfinished
    /// runs.
    std::vector<double> bins{};
    /// Runs with one value of this form a group.
    std::optional<Formula> by{};
    std::string by_label{};

    [[nodiscard]] std::vector<std::string> bin_labels() const;
};

Shape histogram_shape();

/// Throws InputError with the line of the first fault.
HistogramSpec read_histogram_spec(const JsonNode& node);

/// For each group, the runs in each bin.
using Histogram = std::map<double, std::vector<std::size_t>>;

/// Over the runs of the solver with this label that have been made.
Histogram count_runs(const HistogramSpec& spec, const std::string& solver, const Results& results);

}  // namespace routebench
