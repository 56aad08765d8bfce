#pragma once

#include "solvers/core/services/services.hpp"
#include "solvers/pricing/walks/walk_pricer.hpp"

namespace routebench {

/// Cheapest non-elementary routes on the complete graph of the services: the traditional routine that
/// Letchford and Oukil (2009, section 3.1) compare with. O(Q |E_R|^2) time, after all-pairs shortest paths.
///
/// A state s is a service in one direction, about to be done, or the depot. With sp for a shortest path's
/// cost,
///
///     best(s, q) = min over directed services t of best(t, q - q_t) + c_t - pi_t + sp(end of t, start of s)
///
/// and that minimum runs on vector instructions.
class CompletePricer final : public WalkPricer {
public:
    CompletePricer(RoadServices roads, const WalkSettings& settings, const Context& context);

private:
    std::vector<Ending> fill(const Duals& duals) override;
    Walk retrace(std::size_t state, std::size_t load) override;
    [[nodiscard]] Location location_of(std::size_t state) const;
    void build_travel();
    /// The least reduced cost of a walk that has just done each orientation, with `load` served.
    void collect_just_served(std::size_t load);

    RoadServices roads_;
    /// By state, then by the orientation done before it.
    std::vector<Cost> travel_into_;
    std::vector<Cost> service_costs_;
    std::vector<Cost> just_served_;
};

}  // namespace routebench
