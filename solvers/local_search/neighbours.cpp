#include "solvers/local_search/neighbours.hpp"

#include <algorithm>

namespace routebench {
namespace {

constexpr std::size_t most_neighbours = 64;
/// Among services that touch, those that are near with both ends come first.
constexpr double weight_of_the_far_ends = 0.2;
constexpr double weight_of_waiting = 0.2;
constexpr double weight_of_lateness = 1;
/// The neighbour whose distance is a typical step.
constexpr std::size_t typical_rank = 3;

Cost lead_from(const Services& services, ServiceId from, ServiceId to) {
    Cost nearest = infinity;
    Cost farthest = 0;
    for (std::size_t one = services.first_orientation[from]; one < services.first_orientation[from + 1];
         ++one) {
        for (std::size_t other = services.first_orientation[to]; other < services.first_orientation[to + 1];
             ++other) {
            const Cost travel =
                services.travel(services.orientations[one].exit, services.orientations[other].entry);
            nearest = std::min(nearest, travel);
            farthest = std::max(farthest, travel);
        }
    }
    Cost lead = (1 - weight_of_the_far_ends) * nearest + weight_of_the_far_ends * farthest;
    if (!services.timings.empty() && services.pace > 0) {
        const Timing& first = services.timings[from];
        const Window& second = services.timings[to].window;
        const double busy = first.duration + services.pace * nearest;
        lead += (weight_of_waiting * std::max(0.0, second.opens - first.window.closes - busy) +
                 weight_of_lateness * std::max(0.0, first.window.opens + busy - second.closes)) /
                services.pace;
    }
    return lead;
}

}  // namespace

Neighbours::Neighbours(const Services& services, const Deadline& deadline)
    : width_(std::min(most_neighbours, services.service_count - 1)) {
    std::vector<std::pair<Cost, std::uint32_t>> ranked;
    // Reading the way back is slow on a large matrix.
    const bool same_both_ways = services.timings.empty() && services.is_symmetric();
    for (ServiceId service = 0; service < services.service_count; ++service) {
        deadline.check();
        ranked.clear();
        for (std::uint32_t other = 0; other < services.service_count; ++other) {
            if (other != service) {
                const Cost there = lead_from(services, service, other);
                ranked.emplace_back(
                    same_both_ways ? there : std::min(there, lead_from(services, other, service)), other);
            }
        }
        const std::span nearest = std::span(ranked).first(width_);
        std::partial_sort(ranked.begin(), ranked.begin() + std::ssize(nearest), ranked.end());
        for (const auto& neighbour : nearest) {
            lists_.push_back(neighbour.second);
        }
        const Cost step = nearest.empty() ? 0 : nearest[std::min(typical_rank, width_ - 1)].first;
        // Streets that touch are no distance apart, and a wrong choice among them costs a street's length.
        const Orientation& own = services.orientations[services.first_orientation[service]];
        const Cost along = services.travel(own.entry, own.exit);
        typical_step_ +=
            std::max(step < infinity ? step : 0, along) / static_cast<double>(services.service_count);
    }
}

}  // namespace routebench
