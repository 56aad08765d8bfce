#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "support/json_node.hpp"

namespace routebench {

using Assignment = std::map<std::string, std::string>;

/// Every combination of the values under `with` or `set`; `axes` may be null. `check` gives a value's one
/// spelling, or throws InputError.
std::vector<Assignment> multiply_out(
    const JsonNode* axes, const std::function<std::string(const std::string&, const std::string&)>& check);

}  // namespace routebench
