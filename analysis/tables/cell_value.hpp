#pragma once

#include <optional>
#include <span>
#include <string>

#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// What one run contributes to a cell.
struct Observation {
    /// Absent if the run has not been made.
    std::optional<Status> status{};
    std::optional<double> value{};
};

struct CellValue {
    std::optional<double> value{};
    std::string text{};
    /// Every run did.
    bool finished = false;
    bool covers_every_run = false;
    bool is_lower_bound = false;
};

/// Rounds a half up, also when an LP solver's error has left it just below; a lower bound is rounded down.
std::string number_text(double value, int digits, bool is_lower_bound);

/// One instance's runs as one, which is made, finished and has a value only if they all are and have.
Observation aggregate_seeds(std::span<const Observation> runs, Aggregate kind, double shift);

/// Aggregates the runs of a cell. A number that does not cover them all always says so: "> 27.1 (3/34)" is a
/// lower bound on the aggregate of 34 runs, of which 3 finished.
CellValue aggregate_cell(std::span<const Observation> runs, const ColumnSpec& column);

}  // namespace routebench
