#pragma once

#include <vector>

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/cuts/crossing/crossing_row.hpp"

namespace routebench {

/// A capacity cut that tells the types of vehicle apart, and thereby their capacities and depots:
///
///     sum_k w_k n_k >= side        dual >= 0
///
/// For a set S of locations without a depot, n_k is how often the routes of type k enter S, by a move or by
/// serving a street. For some types it is the number of their routes instead, which is less where routes come
/// and go near their depot. Either is at least the number of those routes that serve in S. So sum Q_k n_k is
/// at least the demand of the services with an end in S, and the weights are a mixed-integer rounding of that
/// (after Yaman 2006).
class FleetCapacityRow final : public RouteRow {
public:
    struct Weight {
        double value = 0;
        bool counts_routes = false;
    };

    /// `services` must outlive the row. `weights` has one for each type.
    FleetCapacityRow(const Services& services, LocationSet set, std::vector<Weight> weights, double side)
        : RouteRow(Sense::at_least, side),
          services_(services),
          set_(std::move(set)),
          weights_(std::move(weights)) {}

    [[nodiscard]] double coefficient(const Column& column) const override;
    void price(double dual, RowPricer& pricer) const override;

private:
    const Services& services_;
    LocationSet set_;
    std::vector<Weight> weights_;
};

/// Violated cuts on sets that grow greedily from each location, most violated first. With one type of vehicle
/// there are none. Throws DeadlineReached.
std::vector<SharedRow> separate_fleet_cuts(const Services& services, const std::vector<RouteValue>& solution,
                                           const Deadline& deadline);

}  // namespace routebench
