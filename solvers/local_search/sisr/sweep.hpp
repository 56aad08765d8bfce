#pragma once

#include <algorithm>
#include <vector>

#include "solvers/local_search/neighbours.hpp"
#include "solvers/local_search/sisr/model.hpp"
#include "solvers/local_search/sisr/quick_random.hpp"

namespace routebench::sisr {

/// The district moves on by one service after so many seeds.
inline constexpr std::size_t dwell = 4;

/// Draws seeds evenly from all services, but from one district at a time, so that what the iterations read
/// stays in the processor's cache however large the instance is.
class Sweep {
public:
    Sweep(Index count, const Neighbours& neighbours) {
        std::vector<bool> listed(count);
        std::vector<Index> open;
        const auto list = [&](Index service) {
            if (!listed[service]) {
                listed[service] = true;
                order_.push_back(service);
                open.push_back(service);
            }
        };
        for (Index start = 0; start < count; ++start) {
            for (list(start); !open.empty();) {
                const Index centre = open.back();
                open.pop_back();
                std::ranges::for_each(neighbours.of(centre), list);
            }
        }
    }

    Index next(QuickRandom& random) {
        if (++draws_ >= dwell) {
            draws_ = 0;
            start_ = wrapped(start_ + 1);
        }
        return order_[wrapped(start_ + random.below(std::min(district, order_.size())))];
    }

private:
    static constexpr std::size_t district = 200;

    [[nodiscard]] std::size_t wrapped(std::size_t position) const {
        return position < order_.size() ? position : position - order_.size();
    }

    /// Services that are near in it are near each other.
    std::vector<Index> order_;
    std::size_t start_ = 0;
    std::size_t draws_ = 0;
};

}  // namespace routebench::sisr
