#pragma once

#include <string>

#include "analysis/records/results.hpp"

namespace routebench {

/// A warning, with its line end, of the runs that got clearly less CPU time than wall-clock time. Empty if
/// there are none.
std::string cpu_shortage_warning(const Results& results);

}  // namespace routebench
