#include "solvers/methods/bcp/branching_rows.hpp"

#include <algorithm>

#include "solvers/core/column_generation/row_pricer.hpp"

namespace routebench::bcp {

DeadheadRow::DeadheadRow(const Services& services, const DeadheadPaths& paths, EdgeId edge, Sense sense,
                         double side)
    : RouteRow(sense, side), services_(services) {
    for (Location from = 0; from < services.location_count; ++from) {
        for (Location to = 0; to < services.location_count; ++to) {
            uses_.push_back(std::ranges::count(paths.between(from, to), edge) > 0 ? 1 : 0);
        }
    }
}

double DeadheadRow::coefficient(const Column& column) const {
    int count = 0;
    for_each_move(services_, column, [&](Location from, Location to) { count += counts(from, to) ? 1 : 0; });
    return count;
}

void DeadheadRow::price(double dual, RowPricer& pricer) const {
    pricer.per_move(uses_, dual);
}

double FollowRow::coefficient(const Column& column) const {
    int count = 0;
    for (std::size_t next = 1; next < column.visits.size(); ++next) {
        const ServiceId first = column.visits[next - 1].service;
        const ServiceId second = column.visits[next].service;
        count += (first == one_ && second == other_) || (first == other_ && second == one_) ? 1 : 0;
    }
    return count;
}

void FollowRow::price(double dual, RowPricer& pricer) const {
    pricer.per_succession(one_, other_, dual);
}

}  // namespace routebench::bcp
