#include "solvers/pools/clique_cuts.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

namespace routebench {
namespace {

using Triple = std::array<ServiceId, 3>;

constexpr double least_violation = 0.02;
constexpr std::size_t most_cuts = 64;
constexpr std::size_t most_cuts_with_a_service = 4;

/// The fractional routes that hold each service, and how much of them each pair of services shares.
class Overlaps {
public:
    Overlaps(const RoutePool& pool, const lp::Terms& support, std::size_t service_count)
        : support_(support), routes_of_(service_count), shared_(service_count), holds_(support.size()) {
        for (std::size_t position = 0; position < support.size(); ++position) {
            const std::span<const PackedVisit> visits = pool[support[position].index].visits;
            for (const PackedVisit one :
                 support[position].value < 1 - least_violation ? visits : visits.first(0)) {
                routes_of_[service_of(one)].push_back(position);
                for (const PackedVisit other : visits) {
                    if (service_of(other) > service_of(one)) {
                        shared_[service_of(one)][service_of(other)] += support[position].value;
                    }
                }
            }
        }
    }

    /// Every violated triple whose first service is `first`. No pair shares more than 1, and a route that
    /// holds all three counts once, so all three pairs of a violated triple share something.
    void find(ServiceId first, std::vector<std::pair<double, Triple>>& violated) {
        for (const auto& [second, with_second] : shared_[first]) {
            mark(first, second, 1);
            for (auto third = shared_[first].upper_bound(second); third != shared_[first].end(); ++third) {
                const auto closing = shared_[second].find(third->first);
                double sum =
                    with_second + third->second + (closing == shared_[second].end() ? 0 : closing->second);
                for (auto position = routes_of_[third->first].begin();
                     sum > 1 + least_violation && position != routes_of_[third->first].end(); ++position) {
                    sum -= holds_[*position] == 2 ? 2 * support_[*position].value : 0;
                }
                if (sum > 1 + least_violation) {
                    violated.push_back({sum, {first, second, third->first}});
                }
            }
            mark(first, second, -1);
        }
    }

private:
    void mark(ServiceId first, ServiceId second, int change) {
        for (const ServiceId service : {first, second}) {
            for (const std::size_t position : routes_of_[service]) {
                holds_[position] += change;
            }
        }
    }

    const lp::Terms& support_;
    std::vector<std::vector<std::size_t>> routes_of_;
    /// With each later service.
    std::vector<std::map<ServiceId, double>> shared_;
    /// For each route of the support, how many of the pair in hand it holds.
    std::vector<int> holds_;
};

}  // namespace

std::vector<lp::Row> separate_cliques(const RoutePool& pool, const lp::Terms& support,
                                      std::size_t service_count) {
    Overlaps overlaps(pool, support, service_count);
    std::vector<std::pair<double, Triple>> violated;
    for (ServiceId first = 0; first < service_count; ++first) {
        overlaps.find(first, violated);
    }
    std::ranges::sort(violated, std::greater());
    // A bit for each cut, so that one pass over the pool fills them all.
    std::vector<std::uint64_t> cuts_of(service_count);
    std::vector<lp::Row> cuts;
    for (const auto& [sum, triple] : violated) {
        const bool crowded = std::ranges::any_of(triple, [&](ServiceId service) {
            return std::popcount(cuts_of[service]) >= static_cast<int>(most_cuts_with_a_service);
        });
        if (!crowded && cuts.size() < most_cuts) {
            for (const ServiceId service : triple) {
                cuts_of[service] |= std::uint64_t{1} << cuts.size();
            }
            cuts.push_back({.upper = 1});
        }
    }
    if (cuts.empty()) {
        return cuts;
    }
    pool.for_each([&](std::size_t route, const RoutePool::Entry& entry) {
        std::uint64_t once = 0;
        std::uint64_t twice = 0;
        for (const PackedVisit visit : entry.visits) {
            twice |= once & cuts_of[service_of(visit)];
            once |= cuts_of[service_of(visit)];
        }
        for (; twice != 0; twice &= twice - 1) {
            cuts[static_cast<std::size_t>(std::countr_zero(twice))].terms.push_back({route, 1});
        }
    });
    return cuts;
}

}  // namespace routebench
