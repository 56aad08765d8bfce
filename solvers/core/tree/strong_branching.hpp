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

/// A split under strong branching, and by how much each side seems to raise the node's value.
template <typename Decision>
struct BranchTrial {
    std::array<Decision, 2> sides{};
    /// Its place in the caller's list of candidates.
    std::size_t candidate = 0;
    std::array<Cost, 2> gains{};

    /// The product rule.
    [[nodiscard]] double score() const { return gains[0] * gains[1]; }
};

/// One phase of strong branching: measures both sides of each trial by `gain`, and sorts the trials, best
/// first. Gains must be positive, so that a side which gains nothing does not void the other. A lone trial is
/// left as it is.
template <typename Decision, typename Gain>
void rank_by_gains(std::vector<BranchTrial<Decision>>& trials, const Gain& gain) {
    if (trials.size() > 1) {
        for (BranchTrial<Decision>& trial : trials) {
            trial.gains = {gain(trial.sides[0]), gain(trial.sides[1])};
        }
        std::ranges::stable_sort(trials, std::greater(), &BranchTrial<Decision>::score);
    }
}

/// Of the `candidates` most promising splits, the one whose sides raise the node's `value` most, by the
/// product of their gains. `estimate` guesses a side's value; it is not called for one candidate. There must
/// be a split.
template <typename Decision, typename Estimate>
std::array<Decision, 2> strongest(std::vector<Split<Decision>> splits, std::size_t candidates, Cost value,
                                  Cost cutoff, const Estimate& estimate) {
    std::ranges::stable_sort(splits, std::greater(), &Split<Decision>::promise);
    std::vector<BranchTrial<Decision>> trials;
    for (std::size_t index = 0; index < std::clamp<std::size_t>(candidates, 1, splits.size()); ++index) {
        trials.push_back({std::move(splits[index].sides), index});
    }
    rank_by_gains(trials, [&](const Decision& side) {
        return std::max(std::min(estimate(side), cutoff) - value, 1e-6 * (1 + value));
    });
    return trials.front().sides;
}

}  // namespace routebench
