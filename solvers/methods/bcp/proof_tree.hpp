#pragma once

#include <array>
#include <vector>

#include "solvers/certificates/dual_bound.hpp"
#include "solvers/certifying.hpp"
#include "solvers/core/tree/tree.hpp"

namespace routebench::bcp {

/// What a certificate needs of the search: each node's best duals, and its branch.
///
/// The duals must have been priced over all routes that the node's branches allow. So a run that records its
/// proof does without fixing and enumeration.
class ProofTree {
public:
    /// The references must outlive this object.
    ProofTree(const Instance& instance, const Services& services);

    void offer_at_root(DualBound bound);

    /// The next two are about this node.
    void enter(const Node& node);
    void note_pricing(const Duals& duals, const Pricing& pricing, const Neighbourhoods& neighbourhoods);
    /// Its children get the next two DecisionIds, which count from 0, in the order of the sides.
    void note_branch(const std::array<SharedRow, 2>& sides);

    /// For the bound that the search has reached. A subtree is left out if the duals above it are enough.
    [[nodiscard]] Certificate certificate(const Incumbent& incumbent) const;

private:
    struct Entry {
        DualBound own{};
        /// Null unless it has branched.
        SharedRow lower_side{};
        /// That of the lower side first.
        std::array<std::size_t, 2> children{};
    };

    /// The higher of a node's own bound and the least of its children's, at the root.
    [[nodiscard]] Cost bound() const;

    const Instance& instance_;
    const Services& services_;
    RouteLoads loads_;
    /// The root, and then one for each decision.
    std::vector<Entry> entries_;
    std::size_t in_hand_ = 0;
};

}  // namespace routebench::bcp
