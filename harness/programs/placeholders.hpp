#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/records/record.hpp"
#include "problems/model/instance.hpp"

// In a program's arguments, "{name}" stands for a value of the run, "{a*b}" for the whole number nearest to a
// product of such values and numbers, and "{{" and "}}" for braces.
namespace routebench {

using PlaceholderValues = std::map<std::string, std::string>;

/// Those that no parameter may be named after.
const std::vector<std::string>& reserved_placeholders();
/// Those that a parameter of the same name replaces.
const std::vector<std::string>& replaceable_placeholders();

/// The text with each placeholder replaced, whose names are added to `used`. Throws InputError on a name that
/// is not among the values, and on a factor that is no number.
std::string filled_in(std::string_view text, const PlaceholderValues& values, std::set<std::string>& used);
std::string filled_in(std::string_view text, const PlaceholderValues& values);

/// The values that a run's record still shows: its parameters, seed and limits, and facts of its instance.
PlaceholderValues values_of(const RunIdentity& run);
/// The values that follow from the instance.
PlaceholderValues values_of(const Instance& instance);

/// As the option `rounding` spells it.
std::string rounding_word(const Instance& instance);

}  // namespace routebench
