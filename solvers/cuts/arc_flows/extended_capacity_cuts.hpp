#pragma once

#include <unordered_map>

#include "solvers/cuts/arc_flows/arc_flows.hpp"

// The cuts that follow from the capacity-balance equation (15) of a set of clients (section 2.3).
namespace routebench::robust {

/// (1d): x(delta^-(S)) >= k(S).
Cut rounded_capacity_cut(const Clients& clients, ClientSet set);

/// (18), times k(S) so that its coefficients are whole. Its last sum runs over the arcs that leave S.
Cut strengthened_capacity_cut(const Clients& clients, ClientSet set);
/// By how much the flows miss it, in vehicles.
double strengthened_violation(const ArcFlows& flows, const GrowingSet& set);

/// r = numerator / denominator, in (0, 1].
struct Multiplier {
    std::size_t numerator = 1;
    std::size_t denominator = 1;
};

/// (25): sum ceil(r d) y^d - sum floor(r d) z^d >= ceil(r d(S)). The numerator must keep r C below 2^15.
Cut homogeneous_cut(const Clients& clients, ClientSet set, Multiplier multiplier);

/// Finds the best of some multipliers for (25), for one set after another.
///
/// The flows satisfy (15), so the cut's violation is what rounding adds to its right side, less what it adds
/// to the left. That loss is a sum over the clients, less a sum over the edges within the set. Each is a
/// vector over the multipliers, and sets that start alike share their partial sums. The vectors are in 16-bit
/// fixed point, rounded so that they never overstate a loss. The few multipliers that pass this filter are
/// then computed exactly.
class RoundingSearch {
public:
    /// `flows` must outlive the search.
    RoundingSearch(const ArcFlows& flows, std::vector<Multiplier> multipliers);

    struct Found {
        /// The violation, scaled down for a multiplier that makes large coefficients.
        double score = 0;
        Multiplier multiplier{};
    };
    /// A score of 0 if none is above `least_score`.
    Found best_for(const GrowingSet& set, double least_score);

private:
    /// Sums may wrap around. That can only let a multiplier pass the filter.
    using Losses = std::vector<std::uint16_t>;

    /// For each multiplier, ceil(r load) - r load in fixed point, rounded down.
    const Losses& rounding_up(std::size_t load);
    const Losses& losses_of(const GrowingSet& set);
    [[nodiscard]] double violation(const GrowingSet& set, Multiplier multiplier) const;

    const ArcFlows& flows_;
    std::vector<Multiplier> multipliers_;
    std::vector<double> weights_;
    std::unordered_map<std::size_t, Losses> rounding_up_;
    std::vector<Losses> of_client_;
    /// For each client and each of its neighbours.
    std::vector<std::vector<Losses>> of_edge_;
    /// The losses of each start of the last set, the empty one first, and that set.
    std::vector<Losses> partial_;
    std::vector<Stop> summed_;
    std::vector<bool> is_summed_;
};

}  // namespace routebench::robust
