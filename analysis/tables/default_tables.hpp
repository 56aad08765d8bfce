#pragma once

#include <set>

#include "analysis/tables/table_spec.hpp"

namespace routebench {

/// A config's own tables as they are, or the default ones completed for what the solvers turn out to be.
///
/// Heuristics add the mean and best gap over the seeds, by instance and by family. Exact methods add what
/// they solved, the gap left and the nodes. The records tell the two apart, so a program needs to declare
/// nothing. An added table avoids the `taken` names.
std::vector<TableSpec> suited_to(const Results& results, const std::vector<TableSpec>& tables,
                                 const std::set<std::string>& taken = {});

}  // namespace routebench
