#pragma once

#include "analysis/claims/evidence.hpp"

// The numbers behind a finding, as sentences.
namespace routebench {

/// "Mean 6.1% on 61 instances; claimed at most 1%."
std::string threshold_figure(const ClaimSpec& claim, std::span<const Evidence> evidence);

/// "a / b = 0.41 (geometric mean) on 87 instances; lower on 80, higher on 7; p = 1e-09."
std::string comparison_figure(const ClaimSpec& claim, const ClaimSide& other, const ComparedSides& sides,
                              std::optional<double> p);

/// The first side over the second: of the geometric means if times are tested, else of the claim's
/// aggregates.
ValueRange ratio_of(const ClaimSpec& claim, const ComparedSides& sides);

}  // namespace routebench
