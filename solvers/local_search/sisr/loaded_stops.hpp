#pragma once

#include <cstddef>
#include <vector>

#include "solvers/local_search/sisr/two_way_stops.hpp"

namespace routebench::sisr {

/// Streets that cost more the fuller the vehicle is, as under uncertain demand. An insertion changes the
/// costs of all later stops, so a tour is always evaluated whole, in linear time.
class LoadedStops : public TwoWayStops {
public:
    static constexpr bool has_load_costs = true;

    using TwoWayStops::TwoWayStops;

    // NOLINTBEGIN(bugprone-derived-method-shadowing-base-method): a plan knows its class of stops.

    [[nodiscard]] Cost length(Index depot) const;
    /// The range must be a whole tour.
    [[nodiscard]] Placement cheapest(Index first, Index last, Index service, const Placement& skipped) const;
    void append_ways(Index depot, std::vector<Way>& ways) const;

    // NOLINTEND(bugprone-derived-method-shadowing-base-method)

private:
    struct Prefix {
        Index stop = 0;
        std::size_t load = 0;
        /// From the depot through this stop, with the load costs.
        Pair lengths{};
    };

    [[nodiscard]] Pair with_load_costs(const Pair& lengths, Index service, std::size_t load) const;

    /// Of the tour that was last given to length(), from its depot to its last service.
    mutable std::vector<Prefix> prefixes_;
};

}  // namespace routebench::sisr
