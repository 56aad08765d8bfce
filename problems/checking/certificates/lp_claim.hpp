#pragma once

#include <optional>

#include "problems/checking/certificates/whole_instance.hpp"

namespace routebench::certificate {

/// Checks that the certificate's tree uses nothing that its LP lacks, so that the tree's bound is one on the
/// LP. Returns a bound on the LP's value from above, if it has routes. The tree must have been checked.
/// Throws Unproven.
std::optional<Cost> check_lp_claim(const Certificate& proof, const LpClaim& claim, const WholeInstance& whole,
                                   Budget& budget);

}  // namespace routebench::certificate
