#pragma once

#include <array>
#include <functional>
#include <map>

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/methods/bcp/branching_rows.hpp"

namespace routebench::bcp {

/// A count that is whole in every solution, and is not in the LP's.
struct Candidate {
    enum class Kind {
        /// The routes of the vehicle type `first`, or of all.
        routes,
        /// The moves at the location `first`. With the streets served there they are even, as routes are
        /// closed.
        degree,
        /// How often the DeadheadPaths of the moves use the edge `first`.
        deadheading,
        /// Whether the services `first` and `second` follow each other.
        follow,
        /// The same as a degree, for the cluster `first`.
        cluster,
    };

    Kind kind = Kind::follow;
    std::size_t first = 0;
    std::size_t second = 0;
    /// The next value below the LP's, and how far the LP's is on the way to the next above it.
    double below = 0;
    double fraction = 0;
};

/// Every candidate. On roads, following is looked at only if nothing else is clearly fractional.
std::vector<Candidate> branching_candidates(const Services& services, const DeadheadPaths& paths,
                                            const std::vector<RouteValue>& solution,
                                            std::span<const LocationSet> clusters = {});

/// Its two sides, the lower first.
std::array<SharedRow, 2> sides_of(const Services& services, const DeadheadPaths& paths,
                                  const Candidate& candidate, std::span<const LocationSet> clusters = {});

/// Strong branching in phases (after Pecin, Pessoa, Poggi and Uchoa 2017). Half of the candidates are chosen
/// by their pseudo-costs and half by how fractional they are. A quick estimate ranks them and updates the
/// pseudo-costs, and a careful one decides among the best. A score is the product of the two sides' gains.
class StrongBranching {
public:
    /// Guesses how much a row would raise the node's value.
    using Estimate = std::function<Cost(const SharedRow&)>;

    struct Effort {
        std::size_t quick = 1;
        std::size_t careful = 1;
    };

    /// The references must outlive this object.
    StrongBranching(const Services& services, const DeadheadPaths& paths,
                    std::span<const LocationSet> clusters = {})
        : services_(services), paths_(paths), clusters_(clusters) {}

    /// `gap` is the gain that would close a side. There must be a candidate. The side that gains less is
    /// first.
    std::array<SharedRow, 2> choose(std::vector<Candidate> candidates, Cost gap, const Effort& effort,
                                    const Estimate& quick, const Estimate& careful);

private:
    /// The mean gain of each side, for a unit of distance.
    struct PseudoCost {
        std::array<double, 2> gains{};
        double count = 0;
    };
    using Key = std::tuple<Candidate::Kind, std::size_t, std::size_t>;

    void shortlist(std::vector<Candidate>& candidates, std::size_t count) const;

    const Services& services_;
    const DeadheadPaths& paths_;
    std::span<const LocationSet> clusters_;
    std::map<Key, PseudoCost> pseudo_costs_;
};

}  // namespace routebench::bcp
