#include "problems/generators/random_demands.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "support/input_error.hpp"

namespace routebench {

std::vector<Load> random_demands(std::size_t count, const CarpShape& shape, Random& random) {
    if (shape.capacity < 1 || shape.capacity > max_load || shape.vehicles < 1 || shape.vehicles > max_edges) {
        throw InputError(fmt::format(
            "the capacity must be between 1 and {}, and the vehicles between 1 and {}", max_load, max_edges));
    }
    std::vector<double> shares(count);
    std::ranges::generate(shares, [&] { return 0.2 + random.fraction(); });
    const double total = (static_cast<double>(shape.vehicles) - 0.5) * static_cast<double>(shape.capacity);
    const double unit = total / std::max(1e-9, std::accumulate(shares.begin(), shares.end(), 0.0));
    std::vector<Load> demands(count);
    std::ranges::transform(shares, demands.begin(), [&](double share) {
        return std::clamp<Load>(std::llround(share * unit), 1, shape.capacity);
    });
    return demands;
}

}  // namespace routebench
