#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/records/results.hpp"
#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// The runs that one row of a table covers.
struct TableRow {
    std::string label{};
    std::vector<std::size_t> instances{};
    /// Set if the rows are solvers.
    std::optional<std::size_t> solver{};
    /// Its name in the published table, if it has one.
    std::string published_key{};
    /// Whether it covers exactly what the published row does.
    bool comparable = false;
};

std::vector<TableRow> rows_of(const TableSpec& spec, const Results& results);

}  // namespace routebench
