#include "solvers/local_search/sisr/insertion_order.hpp"

#include <algorithm>
#include <functional>

namespace routebench::sisr {
namespace {

/// A key holds a rank, random bits and a service, so that one comparison does for all three.
constexpr unsigned service_bits = 24;
constexpr unsigned tie_bits = 16;
static_assert(max_edges + max_vertices < 1 << service_bits);
/// Up to so many keys are sorted by counting the smaller ones, which has no branch to mispredict.
constexpr std::size_t most_keys_counted = 24;

/// Equal values have equal ranks.
std::vector<std::uint32_t> ranks_by(Index count, const std::function<double(Index)>& value_of) {
    std::vector<double> values(count);
    for (Index service = 0; service < count; ++service) {
        values[service] = value_of(service);
    }
    std::vector<double> sorted = values;
    std::ranges::sort(sorted);
    std::vector<std::uint32_t> ranks(count);
    std::ranges::transform(values, ranks.begin(), [&](double value) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(sorted, value) - sorted.begin());
    });
    return ranks;
}

}  // namespace

InsertionOrder::InsertionOrder(const Model& model) {
    const auto add = [&](std::size_t odds, const std::function<double(Index)>& urgency) {
        urn_.insert(urn_.end(), odds, ranks_.size());
        ranks_.push_back(ranks_by(model.count(), urgency));
    };
    const auto distance = [&](Index service) {
        Cost nearest = infinity;
        for (const Type& type : model.types) {
            nearest = std::min(nearest, model.round_trip(type.depot, service));
        }
        return nearest;
    };
    add(4, [](Index /*service*/) { return 0.0; });
    add(4, [&](Index service) { return static_cast<double>(model.service[service].demand); });
    add(2, distance);
    add(1, [&](Index service) { return -distance(service); });
    if (model.has_windows) {
        const auto window = [&](Index service) { return model.services.timings[service].window; };
        add(2, [&](Index service) { return window(service).opens - window(service).closes; });
        add(2, [&](Index service) { return -window(service).opens; });
        add(2, [&](Index service) { return window(service).closes; });
    }
}

void InsertionOrder::sort(std::vector<Index>& services, QuickRandom& random) {
    const std::vector<std::uint32_t>& ranks = ranks_[urn_[random.below(urn_.size())]];
    keys_.resize(services.size());
    std::ranges::transform(services, keys_.begin(), [&](Index service) {
        return (std::uint64_t{ranks[service]} << tie_bits | random.bits() >> (64 - tie_bits))
                   << service_bits |
               service;
    });
    const auto service_in = [](std::uint64_t key) { return static_cast<Index>(key % (1U << service_bits)); };
    if (keys_.size() > most_keys_counted) {
        std::ranges::sort(keys_);
        std::ranges::transform(keys_, services.begin(), service_in);
        return;
    }
    for (const std::uint64_t key : keys_) {
        std::size_t smaller = 0;
        for (const std::uint64_t other : keys_) {
            smaller += other < key ? 1U : 0U;
        }
        services[smaller] = service_in(key);
    }
}

}  // namespace routebench::sisr
