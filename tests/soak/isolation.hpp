#pragma once

#include <functional>

#include "tests/soak/judge.hpp"

namespace routebench::soak {

/// Calls work(first), work(first + 1), ... in a child process, and hands each finding to `take` in this one,
/// until that returns false or `count` are done. Work that kills the child is found `crashed`, and work that
/// takes more than `cpu_seconds` is found `hung`; a new child then goes on with the next.
void work_in_isolation(std::size_t first, std::size_t count, double cpu_seconds,
                       const std::function<Finding(std::size_t)>& work,
                       const std::function<bool(std::size_t, const Finding&)>& take);

}  // namespace routebench::soak
