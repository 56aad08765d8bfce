#include "solvers/pools/pool_rows.hpp"

#include <bit>

#include "solvers/cuts/cliques/clique_cuts.hpp"

namespace routebench {

std::vector<lp::Row> rows_over(const RoutePool& pool, const std::vector<SharedRow>& rows) {
    std::vector<lp::Row> result(rows.size());
    std::ranges::transform(rows, result.begin(), [](const SharedRow& row) {
        return lp::Row{{}, row->lower(), row->upper()};
    });
    pool.for_each([&](std::size_t route, const RoutePool::Entry& entry) {
        const Column column{.visits = entry.route().visits, .vehicle_type = entry.vehicle_type};
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (const double value = rows[row]->coefficient(column); value != 0) {
                result[row].terms.push_back({route, value});
            }
        }
    });
    return result;
}

std::vector<lp::Row> separate_cliques(const RoutePool& pool, const lp::Terms& support,
                                      std::size_t service_count) {
    std::vector<FractionalSet> sets;
    for (const auto& [route, value] : support) {
        std::vector<ServiceId>& services = sets.emplace_back(FractionalSet{.value = value}).services;
        std::ranges::transform(pool[route].visits, std::back_inserter(services), service_of);
    }
    // A bit for each cut, so that one pass over the pool fills them all.
    std::vector<std::uint64_t> cuts_of(service_count);
    std::vector<lp::Row> cuts;
    for (const ServiceTriple& triple :
         violated_cliques(sets, service_count, std::numeric_limits<std::uint64_t>::digits)) {
        for (const ServiceId service : triple) {
            cuts_of[service] |= std::uint64_t{1} << cuts.size();
        }
        cuts.push_back({.upper = 1});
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
