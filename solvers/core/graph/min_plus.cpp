#include "solvers/core/graph/min_plus.hpp"

#include <algorithm>
#include <array>

// Highway compiles this file once for each instruction set, and chooses among them at run time.
// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/core/graph/min_plus.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace routebench::min_plus::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

Cost least_sum_kernel(const Cost* left, const Cost* right, std::size_t count) {
    const hn::ScalableTag<Cost> tag;
    const std::size_t lanes = hn::Lanes(tag);
    auto even = hn::Set(tag, infinity);
    auto odd = even;
    std::size_t at = 0;
    // Two running minima hide the latency of each.
    for (; at + 2 * lanes <= count; at += 2 * lanes) {
        even = hn::Min(even, hn::Add(hn::LoadU(tag, left + at), hn::LoadU(tag, right + at)));
        odd = hn::Min(odd, hn::Add(hn::LoadU(tag, left + at + lanes), hn::LoadU(tag, right + at + lanes)));
    }
    Cost least = hn::GetLane(hn::MinOfLanes(tag, hn::Min(even, odd)));
    // Without vector instructions, Highway takes the least of infinite lanes to be the largest finite number.
    if (least == std::numeric_limits<Cost>::max()) {
        least = infinity;
    }
    for (; at < count; ++at) {
        least = std::min(least, left[at] + right[at]);
    }
    return least;
}

void relax_kernel(Cost* best, const Cost* row, Cost offset, std::size_t count) {
    const hn::ScalableTag<Cost> tag;
    const std::size_t lanes = hn::Lanes(tag);
    const auto offsets = hn::Set(tag, offset);
    std::size_t at = 0;
    for (; at + lanes <= count; at += lanes) {
        hn::StoreU(hn::Min(hn::LoadU(tag, best + at), hn::Add(hn::LoadU(tag, row + at), offsets)), tag,
                   best + at);
    }
    for (; at < count; ++at) {
        best[at] = std::min(best[at], row[at] + offset);
    }
}

std::size_t list_below_kernel(const Cost* left, const Cost* right, Cost limit, std::size_t count,
                              std::uint32_t* listed) {
    const hn::CappedTag<Cost, 8> tag;
    const std::size_t lanes = hn::Lanes(tag);
    const auto limits = hn::Set(tag, limit);
    std::size_t found = 0;
    std::size_t at = 0;
    // The bits of 64 sums are collected first, which spares most of the unpredictable branches.
    while (at + lanes <= count) {
        const std::size_t first = at;
        std::uint64_t below = 0;
        for (; at + lanes <= std::min(count, first + 64); at += lanes) {
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(tag,
                              hn::Lt(hn::Add(hn::LoadU(tag, left + at), hn::LoadU(tag, right + at)), limits),
                              bits.data());
            below |= std::uint64_t{bits[0]} << (at - first);
        }
        for (; below != 0; below &= below - 1) {
            listed[found++] = static_cast<std::uint32_t>(first + hwy::Num0BitsBelowLS1Bit_Nonzero64(below));
        }
    }
    for (; at < count; ++at) {
        listed[found] = static_cast<std::uint32_t>(at);
        found += left[at] + right[at] < limit ? 1 : 0;
    }
    return found;
}

}  // namespace routebench::min_plus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace routebench::min_plus {

HWY_EXPORT(least_sum_kernel);
HWY_EXPORT(relax_kernel);
HWY_EXPORT(list_below_kernel);

Cost least_sum(std::span<const Cost> left, std::span<const Cost> right) {
    return HWY_DYNAMIC_DISPATCH(least_sum_kernel)(left.data(), right.data(), left.size());
}

void relax(std::span<Cost> best, std::span<const Cost> row, Cost offset) {
    HWY_DYNAMIC_DISPATCH(relax_kernel)(best.data(), row.data(), offset, best.size());
}

std::span<const std::uint32_t> list_below(std::span<const Cost> left, std::span<const Cost> right, Cost limit,
                                          std::span<std::uint32_t> buffer) {
    return buffer.first(HWY_DYNAMIC_DISPATCH(list_below_kernel)(left.data(), right.data(), limit, left.size(),
                                                                buffer.data()));
}

void for_each_instruction_set(const std::function<void(std::string_view name)>& work) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        work(hwy::TargetName(target));
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace routebench::min_plus
#endif
