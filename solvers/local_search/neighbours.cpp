#include "solvers/local_search/neighbours.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "solvers/local_search/travel/near_services.hpp"

namespace routebench {
namespace {

constexpr std::size_t most_neighbours = 64;
/// With windows, each neighbour is chosen from so many that are near in space.
constexpr std::size_t candidates_with_windows = 3;
/// Among services that touch, those that are near with both ends come first.
constexpr double weight_of_the_far_ends = 0.2;
constexpr double weight_of_waiting = 0.2;
constexpr double weight_of_lateness = 1;
/// The neighbour whose distance is a typical step.
constexpr std::size_t typical_rank = 3;

Cost lead_from(const Services& services, const Travel& travel, ServiceId from, ServiceId to) {
    Cost nearest = infinity;
    Cost farthest = 0;
    for (std::size_t one = services.first_orientation[from]; one < services.first_orientation[from + 1];
         ++one) {
        for (std::size_t other = services.first_orientation[to]; other < services.first_orientation[to + 1];
             ++other) {
            const Cost cost = travel(services.orientations[one].exit, services.orientations[other].entry);
            nearest = std::min(nearest, cost);
            farthest = std::max(farthest, cost);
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
    : Neighbours(services, Travel(services), deadline) {}

Neighbours::Neighbours(const Services& services, const Travel& travel, const Deadline& deadline)
    : width_(std::min(most_neighbours, services.service_count - 1)) {
    const std::unique_ptr<NearServices> near = near_services(services, travel);
    // Reading the way back is slow on a large matrix.
    const bool same_both_ways = services.timings.empty() && travel.is_symmetric();
    std::vector<std::uint32_t> candidates;
    std::vector<ServiceId> ranked_for(services.service_count, no_index);
    std::vector<std::pair<Cost, std::uint32_t>> ranked;
    lists_.reserve(services.service_count * width_);
    for (ServiceId service = 0; service < services.service_count; ++service) {
        deadline.check();
        candidates.clear();
        ranked.clear();
        ranked_for[service] = service;
        const auto rank = [&](std::uint32_t other) {
            if (std::exchange(ranked_for[other], service) != service) {
                const Cost there = lead_from(services, travel, service, other);
                ranked.emplace_back(
                    same_both_ways ? there : std::min(there, lead_from(services, travel, other, service)),
                    other);
            }
        };
        near->find(service, services.timings.empty() ? width_ : candidates_with_windows * width_, candidates);
        std::ranges::for_each(candidates, rank);
        // Its part of the network may have too few.
        for (std::uint32_t other = 0; ranked.size() < width_; ++other) {
            rank(other);
        }
        const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(width_);
        std::nth_element(ranked.begin(), end, ranked.end());
        std::sort(ranked.begin(), end);
        for (const auto& neighbour : std::span(ranked).first(width_)) {
            lists_.push_back(neighbour.second);
        }
        const Cost step = width_ == 0 ? 0 : ranked[std::min(typical_rank, width_ - 1)].first;
        // Streets that touch are no distance apart, and a wrong choice among them costs a street's length.
        const Orientation& own = services.orientations[services.first_orientation[service]];
        typical_step_ += std::max(step < infinity ? step : 0, travel(own.entry, own.exit)) /
                         static_cast<double>(services.service_count);
    }
}

}  // namespace routebench
