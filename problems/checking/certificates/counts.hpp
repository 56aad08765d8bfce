#pragma once

#include <cstdint>
#include <vector>

#include "problems/checking/certificates/whole_instance.hpp"

namespace routebench::certificate {

/// The values that a count can take.
struct Range {
    std::int64_t least = 0;
    std::int64_t most = unbounded;
    /// If it is 2, the count is even or odd as `least` is.
    std::int64_t stride = 1;

    [[nodiscard]] Range at_most(std::int64_t limit) const;
    [[nodiscard]] Range above(std::int64_t limit) const;
};

inline constexpr std::int64_t largest_denominator = 64;

/// A range that holds the count of every solution. All cuts are derived here. Throws Unproven if the count
/// names what the instance does not have.
Range range_of(const Count& count, const WholeInstance& whole, Budget& budget);

/// For each vertex, whether it is in the set.
std::vector<bool> members_of(const Crossings& set, const Instance& instance);

/// Throws Unproven unless index < size. `what` is its name in the message.
void require_below(std::size_t index, std::size_t size, const char* what);

}  // namespace routebench::certificate
