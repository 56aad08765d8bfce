#pragma once

#include <functional>

#include "tests/soak/cases.hpp"

namespace routebench::soak {

/// A simpler case that still fails. It drops runs, settings, services, edges, vehicle types and limits, and
/// rounds numbers, one step at a time, until no step keeps the failure or the deadline passes.
Case shrunk(Case failing, const std::function<bool(const Case&)>& still_fails, const Deadline& deadline);

}  // namespace routebench::soak
