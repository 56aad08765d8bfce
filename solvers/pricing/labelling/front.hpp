#pragma once

#include <bit>
#include <vector>

#include "solvers/pricing/labelling/labels.hpp"

namespace routebench::bucket {

/// The labels that end with one step, laid out so that vector instructions find those that may dominate
/// another.
///
/// It compares rounded keys, so it only filters: the caller decides on each label that passes. A dominating
/// label that it misses costs time, but no route.
class Front {
public:
    struct Key {
        float cost = 0;
        float load = 0;
        float time = 0;
        /// The ng-memory, folded.
        std::uint32_t services = 0;
        /// A label pays at least the excess of each of these over the other label's.
        RouteMemory::PenaltySums penalties{};
    };
    static constexpr std::size_t block_size = 16;
    /// The keys of sixteen labels, field by field. An empty slot has an infinite load.
    struct alignas(64) Block {
        std::array<float, block_size> costs;
        std::array<float, block_size> loads;
        std::array<float, block_size> times;
        std::array<std::uint32_t, block_size> services;
    };
    struct alignas(64) PenaltyBlock {
        std::array<std::array<float, block_size>, std::tuple_size_v<RouteMemory::PenaltySums>> sums;
    };

    void reset(bool with_penalties);
    /// Labels must come in the order of their numbers.
    void add(const Key& key, LabelId label);
    /// Drops the labels from this number on.
    void truncate(LabelId count);

    /// Whether `dominates` holds for a label, from the number `oldest` on, whose key passes. The newest
    /// come first. Adds its steps to `work`.
    template <typename Test>
    bool any(const Key& key, LabelId oldest, double& work, const Test& dominates) const {
        for (std::size_t end = blocks_.size(); end > 0 && labels_[last_of(end - 1)] >= oldest;) {
            const std::size_t before = end;
            std::uint32_t passed = scan(key, oldest > 0 ? end - 1 : 0, end);
            work += static_cast<double>(8 + 2 * (before - end));
            while (passed != 0) {
                const auto slot = static_cast<unsigned>(31 - std::countl_zero(passed));
                const LabelId label = labels_[end * block_size + slot];
                work += 12;
                if (label >= oldest && dominates(label)) {
                    return true;
                }
                passed ^= 1U << slot;
            }
            if (end == 0 || cheapest_[end - 1] > key.cost) {
                break;
            }
        }
        return false;
    }

private:
    [[nodiscard]] std::size_t last_of(std::size_t block) const {
        return std::min((block + 1) * block_size, labels_.size()) - 1;
    }
    /// Lowers `end` to the last block before it in which labels pass, and returns a bit for each of them. It
    /// gives up at the block `first`, or where all earlier labels cost more.
    std::uint32_t scan(const Key& key, std::size_t first, std::size_t& end) const;

    bool with_penalties_ = false;
    std::vector<Block> blocks_;
    std::vector<PenaltyBlock> penalties_;
    /// For each block, at most the least cost in it and in those before it.
    std::vector<float> cheapest_;
    std::vector<LabelId> labels_;
};

}  // namespace routebench::bucket
