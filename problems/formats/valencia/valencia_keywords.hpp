#pragma once

#include <map>
#include <string>

#include "support/text_file.hpp"

namespace routebench {

enum class ValenciaKey {
    name,
    vertices,
    required_count,
    other_count,
    required_arc_count,
    other_arc_count,
    capacity,
    depot,
    cost_type,
    required_cost,
    required_list,
    other_list,
    required_arc_list,
    other_arc_list,
    mixed_list,
    dumping_cost,
    max_trip,
    deadheading_pace,
    serving_pace,
    vehicles,  ///< A suggestion: the fleet is free.
    end,
    ignored,  ///< Comments and bounds.
};

/// Every spelling, Spanish or English, in capitals and with underscores.
const std::map<std::string, ValenciaKey, std::less<>>& valencia_keywords();

/// A header line: "KEY : value", "KEY value" or "KEY".
struct ValenciaEntry {
    std::size_t line = 0;
    std::string keyword;
    std::string value;
};

ValenciaEntry valencia_entry(const Line& line);

/// Why a keyword that is not among them is refused.
std::string why_unknown_in_valencia(const std::string& keyword);

}  // namespace routebench
