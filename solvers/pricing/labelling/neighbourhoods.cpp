#include "solvers/pricing/labelling/neighbourhoods.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace routebench {
namespace {

/// The visits strictly between two that do the same service.
struct Cycle {
    ServiceId service = 0;
    std::span<const Visit> between;
};

std::vector<Cycle> cycles_of(std::span<const Visit> visits) {
    std::vector<Cycle> cycles;
    for (auto first = visits.begin(); first != visits.end(); ++first) {
        const auto again = std::ranges::find(first + 1, visits.end(), first->service, &Visit::service);
        if (again != visits.end()) {
            cycles.push_back({first->service, {first + 1, again}});
        }
    }
    return cycles;
}

bool forbids(const Neighbourhoods& neighbourhoods, const Cycle& cycle) {
    return std::ranges::all_of(cycle.between, [&](const Visit& visit) {
        return holds(neighbourhoods.of(visit.service), cycle.service);
    });
}

}  // namespace

Neighbourhoods::Neighbourhoods(std::size_t service_count)
    : words_((service_count + word_bits - 1) / word_bits), bits_(service_count * words_) {
    for (ServiceId service = 0; service < service_count; ++service) {
        insert(&bits_[service * words_], service);
    }
}

Neighbourhoods::Neighbourhoods(const Services& services, std::size_t size)
    : Neighbourhoods(services.service_count) {
    const std::size_t count = services.service_count;
    // Two services are as near as the cheapest round trip through both.
    std::vector<Cost> round_trip(count * count, infinity);
    for (const Orientation& one : services.orientations) {
        for (const Orientation& other : services.orientations) {
            Cost& least = round_trip[one.visit.service * count + other.visit.service];
            least = std::min(least, services.travel(one.exit, other.entry) + other.cost +
                                        services.travel(other.exit, one.entry));
        }
    }
    std::vector<ServiceId> nearest(count);
    for (ServiceId service = 0; service < count; ++service) {
        round_trip[service * count + service] = -1;
        std::iota(nearest.begin(), nearest.end(), ServiceId{0});
        std::ranges::stable_sort(nearest, {},
                                 [&](ServiceId other) { return round_trip[service * count + other]; });
        for (const ServiceId neighbour : std::span(nearest).first(std::clamp<std::size_t>(size, 1, count))) {
            insert(&bits_[service * words_], neighbour);
        }
    }
}

std::size_t Neighbourhoods::size_of(ServiceId service) const {
    int size = 0;
    for (const Word word : std::span(of(service), words_)) {
        size += std::popcount(word);
    }
    return static_cast<std::size_t>(size);
}

std::size_t Neighbourhoods::largest() const {
    std::size_t largest = 0;
    for (ServiceId service = 0; service * words_ < bits_.size(); ++service) {
        largest = std::max(largest, size_of(service));
    }
    return largest;
}

bool Neighbourhoods::allows(std::span<const Visit> visits) const {
    return std::ranges::none_of(cycles_of(visits), [&](const Cycle& cycle) { return forbids(*this, cycle); });
}

bool Neighbourhoods::forbid_shortest_cycle(std::span<const Visit> visits, const Neighbourhoods& goal) {
    std::vector<Cycle> cycles = cycles_of(visits);
    std::erase_if(cycles, [&](const Cycle& cycle) { return !forbids(goal, cycle); });
    if (cycles.empty()) {
        return false;
    }
    const Cycle shortest =
        std::ranges::min(cycles, {}, [](const Cycle& cycle) { return cycle.between.size(); });
    for (const Visit& visit : shortest.between) {
        insert(&bits_[visit.service * words_], shortest.service);
    }
    return true;
}

bool Neighbourhoods::forbid_cycle_within(std::span<const Visit> visits, std::size_t most_size) {
    if (!allows(visits)) {
        return true;
    }
    Neighbourhoods goal = *this;
    for (const Cycle& cycle : cycles_of(visits)) {
        for (const Visit& visit : cycle.between) {
            if (size_of(visit.service) < most_size) {
                insert(&goal.bits_[visit.service * words_], cycle.service);
            }
        }
    }
    return forbid_shortest_cycle(visits, goal);
}

}  // namespace routebench
