#pragma once

#include <set>
#include <string>
#include <vector>

#include "analysis/records/results.hpp"
#include "analysis/tables/table.hpp"
#include "analysis/tables/table_rows.hpp"

namespace routebench {

/// Adds the lines under a table. Its notes count the marks, explain the signs and name the presets and
/// limits. Its details say what each aggregate covers, and where and by which build the runs were made.
/// `solvers` are the positions of those that it shows.
void add_notes(Table& table, const TableSpec& spec, const std::vector<TableRow>& rows,
               const std::set<std::size_t>& solvers, const Results& results);

}  // namespace routebench
