#pragma once

#include "analysis/tables/table.hpp"
#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// A row for each pair of solvers, with Wilcoxon's signed-rank test over the instances and Holm's correction
/// over the rows. Seeds are averaged first, since runs on one instance are not independent.
Table build_test_table(const TableSpec& spec, const PairedTestSpec& tests, const Results& results);

}  // namespace routebench
