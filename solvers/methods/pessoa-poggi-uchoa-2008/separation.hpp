#pragma once

#include <array>
#include <deque>

#include "solvers/cuts/arc_flows/extended_capacity_cuts.hpp"
#include "support/random.hpp"

namespace routebench::robust {

struct CutFamilies {
    bool rounded_capacity = true;
    bool combs = true;
    /// It implies the rounded capacity cut, which is then not separated.
    bool strengthened_capacity = true;
    bool homogeneous = true;
    bool triangle_cliques = true;
    /// Of the connected candidate sets.
    std::size_t most_clients = 6;
    /// As in the paper. Otherwise a round draws some multipliers, and passes over unpromising sets.
    bool all_multipliers = false;
    bool all_connected_sets = false;
};

/// The separation of section 3.2, and the pool of cuts that the master has dropped.
class Separator {
public:
    /// The references must outlive this object.
    Separator(const Clients& clients, const CutFamilies& families, const Context& context);

    /// Violated cuts, from the pool and new ones. The larger connected sets, which take most of the time, are
    /// looked at only if the search is `thorough` or the rest yields little. Throws DeadlineReached.
    std::vector<SharedRow> separate(const std::vector<RouteValue>& support, bool thorough);
    /// Keeps a cut that the master drops.
    void retire(Cut cut);

    /// How many different cuts of the family it has found.
    [[nodiscard]] std::size_t found(Family family) const {
        return found_.at(static_cast<std::size_t>(family));
    }

private:
    std::vector<Cut> from_pool(const std::vector<RouteValue>& support);
    std::vector<Cut> over_sets(const ArcFlows& flows, bool thorough);
    std::vector<Multiplier> drawn_multipliers();
    [[nodiscard]] std::vector<Multiplier> all_multipliers(const ArcFlows& flows) const;

    const Clients& clients_;
    CutFamilies families_;
    const Context& context_;
    Random random_;
    /// The most recently dropped come last.
    std::deque<Cut> pool_;
    std::array<std::size_t, static_cast<std::size_t>(Family::branch)> found_{};
};

}  // namespace routebench::robust
