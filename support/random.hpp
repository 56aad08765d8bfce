#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace routebench {

/// The finaliser of SplitMix64. A sum of these identifies a multiset.
constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
}

/// Seeded random numbers that are the same with every standard library, which <random>'s distributions are
/// not.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    /// In [0, count).
    std::size_t below(std::size_t count) { return engine_() % count; }
    /// In [least, most].
    std::int64_t between(std::int64_t least, std::int64_t most) {
        return least + static_cast<std::int64_t>(below(static_cast<std::size_t>(most - least) + 1));
    }
    /// In [0, 1), from the engine's top 53 bits.
    double fraction() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }

    template <typename Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t count = items.size(); count > 1; --count) {
            std::swap(items[count - 1], items[below(count)]);
        }
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace routebench
