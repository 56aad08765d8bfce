#pragma once

#include <nlohmann/json_fwd.hpp>

#include "analysis/records/record.hpp"

namespace routebench {

/// What layout.js calls a Network: all that the page needs of an instance to draw routes.
nlohmann::json network_for_page(const Instance& instance);

/// What schedule.js calls a Timetable, for each of the record's routes. Null if time does not matter.
nlohmann::json timetables_for_page(const Instance& instance, const Record& record);

}  // namespace routebench
