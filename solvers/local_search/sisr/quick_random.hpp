#pragma once

#include <cstddef>
#include <cstdint>

#include "support/random.hpp"

namespace routebench::sisr {

/// SplitMix64 (Steele, Lea and Flood 2014). An iteration draws dozens of numbers, and with Random's divisions
/// they would be a large part of its time.
class QuickRandom {
public:
    explicit QuickRandom(std::uint64_t seed) : state_(scramble(seed)) {}

    std::uint64_t bits() { return scramble(state_ += 0x9E3779B97F4A7C15U); }
    /// In [0, count), for a count below 2^32.
    std::uint32_t below(std::size_t count) {
        return static_cast<std::uint32_t>((bits() >> 32U) * count >> 32U);
    }
    /// In [0, 1).
    double fraction() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }
    bool chance(double probability) { return fraction() < probability; }

private:
    std::uint64_t state_;
};

}  // namespace routebench::sisr
