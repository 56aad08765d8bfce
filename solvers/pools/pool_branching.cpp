#include "solvers/pools/pool_branching.hpp"

#include <map>

#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

using Kind = RouteFilter::Kind;
using Splits = std::vector<Split<RouteFilter>>;

/// Adds the split if the solution has `share` on its first side, and that is fractional.
void add(Splits& splits, double share, RouteFilter first, Kind other_kind) {
    if (const double balance = std::min(share, 1 - share); balance > tolerance::integrality) {
        RouteFilter second = first;
        second.kind = other_kind;
        splits.push_back({balance, {first, second}});
    }
}

Splits on_pairs(const RoutePool& pool, const lp::Terms& support) {
    std::map<std::pair<ServiceId, ServiceId>, double> shared;
    for (const auto& [route, value] : support) {
        const std::span<const PackedVisit> visits = pool[route].visits;
        for (std::size_t later = 1; later < visits.size(); ++later) {
            for (const PackedVisit earlier : visits.first(later)) {
                shared[std::minmax({service_of(earlier), service_of(visits[later])})] += value;
            }
        }
    }
    Splits splits;
    for (const auto& [pair, share] : shared) {
        add(splits, share, {Kind::together, pair.first, pair.second}, Kind::apart);
    }
    return splits;
}

Splits on_ordered_sets(const RoutePool& pool, lp::Terms support) {
    std::ranges::sort(support, {}, &lp::Term::index);
    std::map<ServiceId, double> so_far;
    Splits splits;
    for (const auto& [route, value] : support) {
        for (const PackedVisit visit : pool[route].visits) {
            add(splits, so_far[service_of(visit)] += value,
                {Kind::inside, service_of(visit), no_index, 0, route}, Kind::outside);
        }
    }
    return splits;
}

}  // namespace

bool RouteFilter::forbids(std::size_t route, std::span<const PackedVisit> visits) const {
    std::size_t held = 0;
    for (const PackedVisit visit : visits) {
        held += service_of(visit) == service || service_of(visit) == partner ? 1U : 0U;
    }
    if (kind == Kind::together || kind == Kind::apart) {
        return held == (kind == Kind::together ? 1 : 2);
    }
    return held == 1 && (low <= route && route <= high) == (kind == Kind::outside);
}

Splits splits_of(const RoutePool& pool, const lp::Terms& support, PoolBranching rule) {
    Splits splits = rule == PoolBranching::follow_on ? on_pairs(pool, support)
                    : rule == PoolBranching::sos     ? on_ordered_sets(pool, support)
                                                     : Splits();
    if (splits.empty()) {
        for (const auto& [route, value] : support) {
            add(splits, value, {Kind::inside, service_of(pool[route].visits[0]), no_index, route, route},
                Kind::outside);
        }
    }
    return splits;
}

}  // namespace routebench
