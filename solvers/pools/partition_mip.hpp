#pragma once

#include "solvers/core/lp/mixed_integer_program.hpp"
#include "solvers/core/tree/incumbent.hpp"
#include "solvers/pools/pool_program.hpp"

namespace routebench {

/// Hands these routes of the program, with all its rows, to CBC, and offers the best partition that beats the
/// incumbent. Throws DeadlineReached and MemoryLimitReached.
lp::MipResult partition_by_mip(const PoolProgram& program, std::span<const std::size_t> routes,
                               lp::MipOptions options, Incumbent& incumbent, const Context& context);

}  // namespace routebench
