#pragma once

#include <optional>
#include <string>
#include <vector>

#include "problems/model/instance_options.hpp"
#include "problems/model/solution.hpp"

// One file can stand for several instances: its distances may be rounded or not, and its fleet limited or
// not.
namespace routebench {

/// "none", "nearest" or "one-decimal", as the option spells it.
std::string_view rounding_name(const NodeDistances& distances);

/// "distances rounded to whole numbers (rounding=nearest); any number of vehicles (fleet=free)". Without its
/// numbers, it is the same for a whole family.
std::string describe_convention(const Instance& instance, bool with_numbers = true);

/// Signs that the file's author meant another instance, each with the option that would give it: in the
/// file's `comment`, its name, its coordinates or its windows. What `chosen` sets is not doubted.
std::vector<std::string> convention_warnings(const Instance& instance, const std::string& comment,
                                             const InstanceOptions& chosen);

/// For a solution that the checker rejects: the rounding under which it would pass, or the power of ten by
/// which its claim is off, if there is one.
std::optional<std::string> fitting_convention(const Instance& instance, const Solution& solution,
                                              std::optional<Cost> claimed_cost);

}  // namespace routebench
