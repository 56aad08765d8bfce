#pragma once

// Absolute tolerances, for costs that ScaledCostSolver has brought into range.
namespace routebench::tolerance {

/// A column improves if its reduced cost is below minus this (Letchford and Oukil 2009, section 4.3).
/// It is looser than CLP's 1e-7, so that a column which CLP has priced out is not found again.
inline constexpr double reduced_cost = 1e-6;

/// The master takes a column below minus this, so that rounding never makes it refuse one that a pricer
/// found. CLP calls a basis optimal up to six times its tolerance, so it would not take one above -6e-7.
inline constexpr double accepted_reduced_cost = 0.8 * reduced_cost;

/// A cut is violated if its left side falls short by more than this.
inline constexpr double violation = 1e-5;

/// An LP value or dual below this is zero.
inline constexpr double zero = 1e-9;

/// An LP value this near to a whole number is one.
inline constexpr double integrality = 1e-6;

/// Whether a bound has met a value, up to the rounding of their sums.
constexpr bool reaches(double bound, double value) {
    return bound >= value - 1e-7 - 1e-14 * value;
}

}  // namespace routebench::tolerance
