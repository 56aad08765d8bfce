#pragma once

#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/restrictions.hpp"

namespace routebench::stochastic {

/// Shortest paths in the acyclic graph of section 5, whose vertices are v^s(load, i), just after a service,
/// and v^t(load, i), after the travel that follows. Service arcs also leave load 0, and a route pays for its
/// way home.
///
/// Against 1-cycles, each vertex keeps its two cheapest paths with different last services. O(n^2 Q) time. It
/// gives the best route that ends with each service.
class LoadGraphPricer final : public Pricer {
public:
    /// The references must outlive the pricer. Throws MemoryLimitReached.
    LoadGraphPricer(const Services& services, const LoadRanges& ranges, const Context& context);

    Pricing price(const Duals& duals) override;

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    struct Path {
        Cost cost = infinity;
        std::uint32_t service = none;
        /// Its last service arc, as a position in `parents_`.
        std::uint32_t arc = none;
    };
    struct TwoBest {
        Path best{};
        Path second{};

        void offer(const Path& path);
    };

    void set_travel_costs(const Duals& duals);
    void travel(std::span<TwoBest> arrived) const;
    [[nodiscard]] Column column_of(std::uint32_t arc) const;

    const Services& services_;
    const LoadRanges& ranges_;
    const Deadline& deadline_;
    std::vector<Cost> travel_;
    /// v^s, for the load in hand.
    std::vector<TwoBest> served_;
    /// v^t, by load and vertex.
    std::vector<TwoBest> arrived_;
    /// By load and orientation: the service arc before it on its cheapest path.
    std::vector<std::uint32_t> parents_;
};

}  // namespace routebench::stochastic
