#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace routebench {

/// Union-find with path halving.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parent_(count) {
        std::iota(parent_.begin(), parent_.end(), std::size_t{0});
    }

    std::size_t find(std::size_t item) {
        while (parent_[item] != item) {
            parent_[item] = parent_[parent_[item]];
            item = parent_[item];
        }
        return item;
    }

    /// Whether the two were apart until now.
    bool join(std::size_t left, std::size_t right) {
        const std::size_t left_root = find(left);
        const std::size_t right_root = find(right);
        parent_[left_root] = right_root;
        return left_root != right_root;
    }

private:
    std::vector<std::size_t> parent_;
};

}  // namespace routebench
