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

/// Cheap ng-routes over any Services, by labelling from both ends and joining across a service. On symmetric
/// services one search serves for both directions. The object only keeps its buffers between calls.
///
/// A route's reduced cost is its travel and its services' costs, less the dual of each service that it does.
/// Load is the only resource. Timings and load costs are not looked at, which relaxes a problem that has
/// them.
///
/// A beam search labels up to half the capacity in each direction (Righini and Salani 2006), since every
/// route is two such paths and one service between them.
///
/// The exact search relaxes the neighbourhoods to nothing, and restores only what the best routes show to be
/// needed, pass by pass (after Martinelli, Pecin and Poggi 2014). Each pass labels whole routes, and its
/// labels are the next one's completion bounds. It ends with a proof that no negative route is left, or as
/// soon as it has good ones; those need not be the best, but least_cost_per_load always holds.
class BidirectionalLabelling {
public:
    /// `duals` has one for each service. `beam` is as in LabelSearch::Input: 0 is exact. Throws
    /// std::invalid_argument if a demand is 0.
    LabellingResult search(const Services& services, std::span<const double> duals,
                           const Neighbourhoods& neighbourhoods, std::size_t beam, const Context& context);

private:
    LabellingResult search_exactly(const Services& services, const Neighbourhoods& neighbourhoods,
                                   const Context& context);
    LabellingResult search_once(const LabelSearch::Input& input, const Context& context);

    std::vector<Cost> costs_;
    /// Absent if the services are symmetric.
    std::optional<Services> mirror_;
    CompletionBounds outward_bounds_;
    CompletionBounds homeward_bounds_;
    LabelSearch outward_;
    LabelSearch homeward_;
};

}  // namespace routebench
