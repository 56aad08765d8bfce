#include "solvers/pricing/labelling/front.hpp"

#include <algorithm>
#include <limits>

// Highway compiles this file once for each instruction set, and chooses among them at run time.
// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/pricing/labelling/front.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace routebench::bucket::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE std::uint32_t passing_slots(const Front::Block& block, const Front::PenaltyBlock* penalties,
                                       const Front::Key& key) {
    const hn::CappedTag<float, Front::block_size> reals;
    const hn::RebindToUnsigned<decltype(reals)> sets;
    std::uint32_t passed = 0;
    for (std::size_t at = 0; at < Front::block_size; at += hn::Lanes(reals)) {
        auto costs = hn::LoadU(reals, &block.costs[at]);
        const auto others = hn::AndNot(hn::Set(sets, key.services), hn::LoadU(sets, &block.services[at]));
        auto passes = hn::And(hn::And(hn::Le(costs, hn::Set(reals, key.cost)),
                                      hn::RebindMask(reals, hn::Eq(others, hn::Zero(sets)))),
                              hn::And(hn::Le(hn::LoadU(reals, &block.loads[at]), hn::Set(reals, key.load)),
                                      hn::Le(hn::LoadU(reals, &block.times[at]), hn::Set(reals, key.time))));
        if (hn::AllFalse(reals, passes)) {
            continue;
        }
        if (penalties != nullptr) {
            for (std::size_t group = 0; group < key.penalties.size(); ++group) {
                const auto excess = hn::Sub(hn::LoadU(reals, &penalties->sums[group][at]),
                                            hn::Set(reals, key.penalties[group]));
                costs = hn::Add(costs, hn::Max(excess, hn::Zero(reals)));
            }
            passes = hn::And(passes, hn::Le(costs, hn::Set(reals, key.cost)));
        }
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(reals, passes, bits.data());
        passed |= (bits[0] | (std::uint32_t{bits[1]} << 8U)) << at;
    }
    return passed;
}

std::uint32_t scan_kernel(const Front::Block* blocks, const Front::PenaltyBlock* penalties,
                          const float* cheapest, const Front::Key* key, std::size_t first, std::size_t* end) {
    std::size_t block = *end;
    std::uint32_t passed = 0;
    while (passed == 0 && block > first && cheapest[block - 1] <= key->cost) {
        --block;
        passed = passing_slots(blocks[block], penalties == nullptr ? nullptr : penalties + block, *key);
    }
    *end = block;
    return passed;
}

}  // namespace routebench::bucket::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace routebench::bucket {
namespace {

/// Above the load of every key.
constexpr float empty_slot = std::numeric_limits<float>::infinity();

}  // namespace

HWY_EXPORT(scan_kernel);

std::uint32_t Front::scan(const Key& key, std::size_t first, std::size_t& end) const {
    return HWY_DYNAMIC_DISPATCH(scan_kernel)(blocks_.data(), with_penalties_ ? penalties_.data() : nullptr,
                                             cheapest_.data(), &key, first, &end);
}

void Front::reset(bool with_penalties) {
    with_penalties_ = with_penalties;
    blocks_.clear();
    penalties_.clear();
    cheapest_.clear();
    labels_.clear();
}

void Front::add(const Key& key, LabelId label) {
    const std::size_t slot = labels_.size() % block_size;
    if (slot == 0) {
        blocks_.emplace_back().loads.fill(empty_slot);
        cheapest_.push_back(cheapest_.empty() ? key.cost : cheapest_.back());
        penalties_.resize(with_penalties_ ? blocks_.size() : 0);
    }
    Block& block = blocks_.back();
    block.costs[slot] = key.cost;
    block.loads[slot] = key.load;
    block.times[slot] = key.time;
    block.services[slot] = key.services;
    for (std::size_t group = 0; with_penalties_ && group < key.penalties.size(); ++group) {
        penalties_.back().sums[group][slot] = key.penalties[group];
    }
    cheapest_.back() = std::min(cheapest_.back(), key.cost);
    labels_.push_back(label);
}

void Front::truncate(LabelId count) {
    labels_.erase(std::ranges::lower_bound(labels_, count), labels_.end());
    blocks_.resize((labels_.size() + block_size - 1) / block_size);
    cheapest_.resize(blocks_.size());
    penalties_.resize(with_penalties_ ? blocks_.size() : 0);
    for (std::size_t slot = labels_.size(); slot % block_size != 0; ++slot) {
        blocks_.back().loads[slot % block_size] = empty_slot;
    }
}

}  // namespace routebench::bucket
#endif
