#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/records/record.hpp"

namespace routebench {

enum class Aggregate {
    mean,
    geometric_mean,
    sum,
    min,
    max,
    shifted_geometric_mean,
    median,
    standard_deviation,
    range
};

/// As configs spell them, in the order of Aggregate.
const std::vector<std::string>& aggregate_names();

/// Nothing without values, for the standard deviation of one, or for a geometric mean of a negative one. The
/// shifted geometric mean is that of the values plus `shift`, less `shift` (Achterberg 2007, section A.3).
/// The standard deviation is the sample's, with n - 1.
std::optional<double> aggregate(std::span<const double> values, Aggregate kind, double shift = 0);

/// From 0 at the reference to 1 (Berthold 2013, definition 1). Costs are never negative.
double primal_gap(Cost cost, Cost reference);

/// When the run found each better solution. A record that does not say counts its solution from its end.
std::vector<Improvement> improvements_of(const Record& record);

/// The primal gap, which is 1 before the first solution, summed over the seconds up to `horizon` (Berthold
/// 2013).
double primal_integral(std::span<const Improvement> improvements, Cost reference, double horizon);

struct SignedRankTest {
    /// The differences that are not 0.
    std::size_t count = 0;
    /// The sums of their ranks, by sign.
    double positive = 0;
    double negative = 0;
    /// Two-sided.
    double p = 1;
};

/// Up to so many differences the p-value is exact, ties included. Beyond, it is the normal approximation's.
inline constexpr std::size_t most_for_exact_test = 200;

/// Wilcoxon's test (1945) on paired differences. Zeros are dropped, and ties share their mean rank.
SignedRankTest signed_rank_test(std::span<const double> differences);

/// The p-values of a family of tests, adjusted by Holm's step-down method (1979), in the order given.
std::vector<double> holm_adjusted(std::span<const double> p_values);

}  // namespace routebench
