#pragma once

#include <algorithm>
#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench {

/// A cost for each orientation and each load that a route has when it has done that service. Below a first
/// load all are 0, and are not stored.
class LoadCosts {
public:
    LoadCosts(std::size_t orientations, std::size_t first_load, std::size_t capacity)
        : orientations_(orientations),
          first_load_(first_load),
          capacity_(capacity),
          table_(orientations * (capacity + 1 - first_load)) {}

    [[nodiscard]] std::size_t first_load() const { return first_load_; }
    /// A load above the capacity counts as the capacity.
    [[nodiscard]] Cost at(std::size_t orientation, std::size_t load) const {
        return load < first_load_
                   ? 0
                   : table_[(std::min(load, capacity_) - first_load_) * orientations_ + orientation];
    }
    void set(std::size_t orientation, std::size_t load, Cost cost) {
        table_[(load - first_load_) * orientations_ + orientation] = cost;
    }

private:
    std::size_t orientations_;
    std::size_t first_load_;
    std::size_t capacity_;
    std::vector<Cost> table_;
};

}  // namespace routebench
