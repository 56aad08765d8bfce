#include "solvers/methods/bcp/proof_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/certificates/certificate_draft.hpp"

namespace routebench::bcp {

namespace {

struct ProofClaim {
    Cost lower_bound = 0;
    /// What each leaf's duals must be worth for it.
    Cost needed = 0;
    /// 0 unless the claim is rounded up to the step of the costs.
    Cost step = 0;
};

bool is_decimal(Cost step) {
    const double shifted = std::ldexp(step, 20);
    return shifted != std::floor(shifted);
}

/// The verifier rounds each edge's cost, so it misses a step that only the sums along the paths happen to
/// have.
bool edges_keep_the_step(const Instance& instance, Cost step) {
    constexpr double thousandths = 1000 * 0x1p20;
    const auto is_whole = [](double value) { return std::abs(value - std::round(value)) <= 0x1p-50 * value; };
    return std::ranges::all_of(instance.network().edges(), [&](const Edge& edge) {
        return is_whole(edge.cost / step * 0x1p10) ||
               (is_whole(edge.cost * thousandths) && is_whole(step * thousandths));
    });
}

ProofClaim claim_from(Cost bound, const Incumbent& incumbent, const Instance& instance) {
    if (!incumbent.solution() && bound >= incumbent.cutoff()) {
        return {infinity, incumbent.cutoff()};
    }
    bound = std::min(bound, incumbent.cost());
    const Cost step = incumbent.step();
    if (step == 0 || bound > step * (is_decimal(step) ? 0x1p40 : 0x1p44) ||
        !edges_keep_the_step(instance, step)) {
        return {bound - margin_of_a_claim(bound, instance.service_count()), bound};
    }
    // Dividing by 10 gives the double nearest to a decimal, which multiplying by 0.1 does not.
    const double steps = std::round(incumbent.rounded(bound) / step);
    const Cost claim = is_decimal(step) ? steps / (1 / step) : steps * step;
    return {claim, std::min(bound, claim - incumbent.least_improvement()), step};
}

}  // namespace

ProofTree::ProofTree(const Instance& instance, const Services& services)
    : instance_(instance),
      services_(services),
      loads_(instance),
      entries_{{DualBound::of_services(instance)}} {}

void ProofTree::offer_at_root(DualBound bound) {
    if (bound.value > entries_.front().own.value) {
        entries_.front().own = std::move(bound);
    }
}

void ProofTree::enter(const Node& node) {
    in_hand_ = node.decisions.empty() ? 0 : node.decisions.back() + 1;
}

void ProofTree::note_pricing(const Duals& duals, const Pricing& pricing,
                             const Neighbourhoods& neighbourhoods) {
    entries_[in_hand_].own.improve(duals, pricing, loads_, &neighbourhoods);
}

void ProofTree::note_branch(const std::array<SharedRow, 2>& sides) {
    const std::size_t lower = sides[0]->upper() < infinity ? 0 : 1;
    const std::size_t first = entries_.size();
    entries_.resize(first + 2);
    entries_[in_hand_].lower_side = sides.at(lower);
    entries_[in_hand_].children = {first + lower, first + 1 - lower};
}

Cost ProofTree::bound() const {
    std::vector<Cost> bounds(entries_.size());
    for (std::size_t index = entries_.size(); index-- > 0;) {
        const auto& [own, lower_side, children] = entries_[index];
        bounds[index] =
            std::max(own.value, lower_side ? std::min(bounds[children[0]], bounds[children[1]]) : -infinity);
    }
    return bounds.front();
}

Certificate ProofTree::certificate(const Incumbent& incumbent) const {
    const ProofClaim claim = claim_from(bound(), incumbent, instance_);
    CertificateDraft draft(instance_, services_);
    for (std::vector<std::size_t> open{0}; !open.empty();) {
        const Entry& entry = entries_[open.back()];
        open.pop_back();
        if (entry.own.value >= claim.needed) {
            draft.add_leaf(entry.own);
        } else {
            draft.add_branch(*entry.lower_side);
            open.insert(open.end(), entry.children.rbegin(), entry.children.rend());
        }
    }
    return std::move(draft).finish(claim.lower_bound, claim.step);
}

}  // namespace routebench::bcp
