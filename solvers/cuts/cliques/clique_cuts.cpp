#include "solvers/cuts/cliques/clique_cuts.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace routebench {
namespace {

constexpr double least_violation = 0.02;
constexpr std::size_t most_cuts_with_a_service = 4;

/// The fractional routes that hold each service, and how much of them each pair of services shares.
class Overlaps {
public:
    Overlaps(const std::vector<FractionalSet>& support, std::size_t service_count)
        : support_(support), routes_of_(service_count), shared_(service_count), holds_(support.size()) {
        for (std::size_t position = 0; position < support.size(); ++position) {
            const auto& [services, value] = support[position];
            for (const ServiceId one :
                 std::span(services).first(value < 1 - least_violation ? services.size() : 0)) {
                routes_of_[one].push_back(position);
                for (const ServiceId other : services) {
                    if (other > one) {
                        shared_[one][other] += value;
                    }
                }
            }
        }
    }

    /// Every violated triple whose first service is `first`. No pair shares more than 1, and a route that
    /// holds all three counts once, so all three pairs of a violated triple share something.
    void find(ServiceId first, std::vector<std::pair<double, ServiceTriple>>& violated) {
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

    const std::vector<FractionalSet>& support_;
    std::vector<std::vector<std::size_t>> routes_of_;
    /// With each later service.
    std::vector<std::map<ServiceId, double>> shared_;
    /// For each route of the support, how many of the pair in hand it holds.
    std::vector<int> holds_;
};

}  // namespace

std::vector<ServiceTriple> violated_cliques(const std::vector<FractionalSet>& support,
                                            std::size_t service_count, std::size_t most_cuts) {
    Overlaps overlaps(support, service_count);
    std::vector<std::pair<double, ServiceTriple>> violated;
    for (ServiceId first = 0; first < service_count; ++first) {
        overlaps.find(first, violated);
    }
    std::ranges::sort(violated, std::greater());
    std::vector<std::size_t> cuts_with(service_count);
    std::vector<ServiceTriple> cuts;
    for (const auto& [sum, triple] : violated) {
        const bool crowded = std::ranges::any_of(
            triple, [&](ServiceId service) { return cuts_with[service] >= most_cuts_with_a_service; });
        if (!crowded && cuts.size() < most_cuts) {
            for (const ServiceId service : triple) {
                ++cuts_with[service];
            }
            cuts.push_back(triple);
        }
    }
    return cuts;
}

}  // namespace routebench
