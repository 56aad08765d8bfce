#pragma once

#include <cstddef>
#include <ostream>

#include "harness/run/planning/plan.hpp"

namespace routebench {

/// Verifies the certificate of each certifying run whose record has no verdict yet, `threads` at a time, and
/// stores the verdicts. No run may be under way in this process. Returns false, and tells `log`, if any of
/// the plan's certificates has failed, now or before.
bool verify_records(Plan& plan, const RecordStore& store, std::size_t threads, std::ostream& log);

}  // namespace routebench
