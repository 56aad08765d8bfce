#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "problems/model/quantities.hpp"

/// The inner loops of the dynamic programs, on the best vector instructions that this processor has.
/// Each gives exactly the result of the plain loop, since a minimum does not depend on its order.
namespace routebench::min_plus {

/// The least left[i] + right[i], or infinity if there is none. `right` is at least as long as `left`.
Cost least_sum(std::span<const Cost> left, std::span<const Cost> right);

/// best[i] = min(best[i], row[i] + offset). `row` is at least as long as `best`.
void relax(std::span<Cost> best, std::span<const Cost> row, Cost offset);

/// The positions at which left + right is below `limit`, ascending. They are written to `buffer`, which must
/// be as long as the two.
std::span<const std::uint32_t> list_below(std::span<const Cost> left, std::span<const Cost> right, Cost limit,
                                          std::span<std::uint32_t> buffer);

/// For tests and benchmarks: calls `work` once with each instruction set that this processor has in force.
void for_each_instruction_set(const std::function<void(std::string_view name)>& work);

}  // namespace routebench::min_plus
