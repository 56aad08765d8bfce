#pragma once

#include "analysis/records/results.hpp"
#include "analysis/tables/table.hpp"
#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// The table that `spec` describes, from the records that there are: our block, the published one, the ratios
/// of times, and notes that count the marks and say where the records come from.
///
/// Only a public file, unchanged, is set against a published figure, and only a whole family against a
/// family's. Stand-ins never share a row with real files.
Table build_table(const TableSpec& spec, const Results& results);

}  // namespace routebench
