#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench {

/// A way to split a node in two, and how good it looks before any LP is solved.
template <typename Decision>
struct Split {
    double promise = 0;
    std::array<Decision, 2> sides{};
};

/// Of the `candidates` most promising splits, the one whose sides raise the node's `value` most, by the
/// product of their gains. `estimate` guesses a side's value; it is not called for one candidate. There must
/// be a split.
template <typename Decision, typename Estimate>
std::array<Decision, 2> strongest(std::vector<Split<Decision>> splits, std::size_t candidates, Cost value,
                                  Cost cutoff, const Estimate& estimate) {
    std::ranges::stable_sort(splits, std::greater(), &Split<Decision>::promise);
    const auto gain = [&](const Decision& side) {
        return std::max(std::min(estimate(side), cutoff) - value, 1e-6 * (1 + value));
    };
    std::size_t best = 0;
    double best_score = 0;
    const std::size_t count = std::min(candidates, splits.size());
    for (std::size_t index = 0; count > 1 && index < count; ++index) {
        if (const double score = gain(splits[index].sides[0]) * gain(splits[index].sides[1]);
            score > best_score) {
            best_score = score;
            best = index;
        }
    }
    return splits[best].sides;
}

}  // namespace routebench
