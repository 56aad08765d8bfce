#include "solvers/methods/bcp/clusters.hpp"

#include <algorithm>

namespace routebench::bcp {
namespace {

constexpr std::size_t most_clustered_locations = 400;

}  // namespace

std::vector<LocationSet> clusters_of(const Services& services) {
    const std::size_t count = services.location_count;
    if (count > most_clustered_locations) {
        return {};
    }
    // A cluster goes by the first of its locations.
    std::vector<Location> open;
    std::vector<LocationSet> sets(count, LocationSet(count));
    std::vector<double> sizes(count, 1);
    std::vector<Cost> summed(count * count);
    for (Location one = 0; one < count; ++one) {
        sets[one][one] = 1;
        if (std::ranges::count(services.vehicles, one, &Vehicle::depot) == 0) {
            open.push_back(one);
        }
        for (Location other = 0; other < count; ++other) {
            summed[one * count + other] = services.travel(one, other) + services.travel(other, one);
        }
    }
    std::vector<LocationSet> clusters;
    while (open.size() > 2) {
        std::pair nearest{open[0], open[1]};
        Cost least = infinity;
        for (auto one = open.begin(); one != open.end(); ++one) {
            for (auto other = one + 1; other != open.end(); ++other) {
                if (const Cost mean = summed[*one * count + *other] / (sizes[*one] * sizes[*other]);
                    mean < least) {
                    least = mean;
                    nearest = {*one, *other};
                }
            }
        }
        const auto [kept, joined] = nearest;
        sizes[kept] += sizes[joined];
        for (Location other = 0; other < count; ++other) {
            sets[kept][other] |= sets[joined][other];
            summed[kept * count + other] += summed[joined * count + other];
            summed[other * count + kept] = summed[kept * count + other];
        }
        std::erase(open, joined);
        clusters.push_back(sets[kept]);
    }
    return clusters;
}

}  // namespace routebench::bcp
