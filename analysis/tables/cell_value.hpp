#pragma once

#include <span>
#include <string>

#include "analysis/tables/table.hpp"
#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// Rounds a half up, also when an LP solver's error has left it just below. A bound is rounded so that it
/// stays one, and has > or < before it.
std::string number_text(double value, int digits, Censoring censoring = Censoring::none);

/// The decimals that show so many significant digits.
int decimals_for(double value, int significant_digits);

/// One instance's runs as one, which is made, finished and has a value only if they all are and have.
Observation aggregate_seeds(std::span<const Observation> runs, Aggregate kind, double shift);

/// Aggregates the runs of a cell. A number that does not cover them all always says so: "> 27.1 (3/34)" is a
/// lower bound on the aggregate of 34 runs, of which 3 finished. A failed run without a value is left out,
/// and named: "1.52 (3 of 4), 1 crashed".
Cell aggregate_cell(std::span<const Observation> runs, const ColumnSpec& column);

}  // namespace routebench
