#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/records/results.hpp"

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

/// Of sorted values, by linear interpolation: definition 7 of Hyndman and Fan (1996), which R and NumPy use.
double quantile(std::span<const double> sorted, double share);

/// From 0 at the reference to 1 (Berthold 2013, definition 1). Costs are never negative.
double primal_gap(Cost cost, Cost reference);

/// When the run found each better solution, those that a program printed without routes included. A record
/// that does not say counts its solution from its end.
std::vector<Improvement> improvements_of(const Record& record);

/// How a solver's costs over time are known.
enum class Reporting { checked, unchecked, only_at_exit };

/// Of the solver at this position, judged by all its runs.
Reporting reporting_of(const Results& results, std::size_t solver);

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

/// The two-sided p-value of Mann and Whitney's test (1947) on unpaired samples, by the normal approximation
/// with a correction for continuity, if the first sample's values rank lower than the second's. Otherwise 1.
double rank_sum_test(std::span<const double> lower, std::span<const double> higher);

/// The p-values of a family of tests, adjusted by Holm's step-down method (1979), in the order given.
std::vector<double> holm_adjusted(std::span<const double> p_values);

}  // namespace routebench
