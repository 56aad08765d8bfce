#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solvers/pricing/labelling/label_join.hpp"

namespace routebench {

struct LabellingResult {
    /// Of negative reduced cost, best first.
    std::vector<PricedRoute> routes{};
    /// No route's reduced cost is below this for each unit of its load. Never positive.
    double least_cost_per_load = 0;
    /// The most that one pass kept.
    std::size_t labels = 0;
};

/// Cheap ng-routes over any Services, as a front of bucket::BucketLabelling.
///
/// A route's reduced cost is its travel and its services' costs, less the dual of each service that it does.
/// Load is the only resource. Timings and load costs are not looked at, which relaxes a problem that has
/// them.
///
/// The exact search relaxes the neighbourhoods to nothing, and restores only what the best routes show to be
/// needed, pass by pass (after Martinelli, Pecin and Poggi 2014). Each pass labels whole routes, and its
/// labels are the next one's completion bounds. It ends with a proof that no negative route is left, or as
/// soon as it has good ones; those need not be the best, but least_cost_per_load always holds.
class BidirectionalLabelling {
public:
    /// `duals` has one for each service. `beam` is as in bucket::LabelSweep: 0 is exact. Throws
    /// std::invalid_argument if a demand is 0.
    LabellingResult search(const Services& services, std::span<const double> duals,
                           const Neighbourhoods& neighbourhoods, std::size_t beam, const Context& context);
};

}  // namespace routebench
