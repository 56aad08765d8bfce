#pragma once

#include <span>
#include <vector>

#include "analysis/claims/claim_spec.hpp"

namespace routebench {

/// Two values this close, relative to their size, are equal: two LP solvers' bounds differ so.
inline constexpr double claims_tolerance = 1e-7;

/// Whether it is below by more than that.
bool is_clearly_below(double low, double high);

/// Where a value lies, whatever the unfinished runs behind it would have given.
struct ValueRange {
    double least = -infinity;
    double most = infinity;

    [[nodiscard]] bool is_point() const { return least == most; }
    /// For a positive factor.
    [[nodiscard]] ValueRange times(double factor) const { return {least * factor, most * factor}; }
};

/// What the runs on one instance show. Over several seeds, that is their mean.
struct Evidence {
    /// Its position in the results.
    std::size_t instance = 0;
    ValueRange value{};
    /// A run is still to be made.
    bool pending = false;
    /// The config gave up on a run.
    bool given_up = false;
};

/// For each of the side's instances, but for those where a finished run has no value, or none is planned.
std::vector<Evidence> evidence_for(const ClaimSpec& claim, const ClaimSide& side, const Results& results);

/// Each aggregate that a claim may use rises with every value, so its ends are those of the values' ends.
ValueRange aggregate_of(std::span<const Evidence> evidence, Aggregate kind, double shift = 0);

/// The two sides of a comparison. If they are paired, they have one length, and equal positions belong
/// together.
struct ComparedSides {
    std::vector<Evidence> first{};
    std::vector<Evidence> second{};
    bool paired = false;
};

/// Pairs by instance if both sides select the same ones. Otherwise pairs by file, with the mean over a file's
/// variants, and not at all if the sides share no file, or are many variants of one.
ComparedSides sides_of(const ClaimSpec& claim, const ClaimSide& other, const Results& results);

}  // namespace routebench
