#pragma once

#include <string>
#include <vector>

#include "analysis/records/results.hpp"
#include "analysis/tables/table.hpp"
#include "analysis/tables/table_rows.hpp"

namespace routebench {

/// The lines under a table: the count of its marks, how to read it, the config's notes, and where, by which
/// build and under which limits its runs were made.
std::vector<std::string> notes_on(const Table& table, const TableSpec& spec,
                                  const std::vector<TableRow>& rows, const Results& results);

}  // namespace routebench
