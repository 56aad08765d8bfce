#include "solvers/core/graph/min_plus.hpp"

#include <algorithm>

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

}  // namespace routebench::min_plus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace routebench::min_plus {

HWY_EXPORT(least_sum_kernel);
HWY_EXPORT(relax_kernel);

Cost least_sum(std::span<const Cost> left, std::span<const Cost> right) {
    return HWY_DYNAMIC_DISPATCH(least_sum_kernel)(left.data(), right.data(), left.size());
}

void relax(std::span<Cost> best, std::span<const Cost> row, Cost offset) {
    HWY_DYNAMIC_DISPATCH(relax_kernel)(best.data(), row.data(), offset, best.size());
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
