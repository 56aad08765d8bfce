#include "solvers/core/services/cost_step.hpp"

#include <utility>

namespace routebench {
namespace {

/// Covers the rounding of a decimal, and of a sum of them along a path.
constexpr double decimal_error = 0x1p-47;

bool is_near_multiple(double value, double unit, double relative_error) {
    const double count = value / unit;
    return std::abs(count - std::nearbyint(count)) <= relative_error * count;
}

/// The binary fraction with the fewest digits that is within the decimal error of `value`.
double shortest_near(double value) {
    if (value == 0) {
        return 0;
    }
    double unit = std::ldexp(1, std::ilogb(value));
    while (unit / 2 > 0 && !is_near_multiple(value, unit, decimal_error)) {
        unit /= 2;
    }
    return std::nearbyint(value / unit) * unit;
}

/// Euclid's algorithm. It is exact, since a remainder of doubles is.
double greatest_common_divisor(double one, double other) {
    while (other != 0) {
        one = std::exchange(other, std::fmod(one, other));
    }
    return one;
}

}  // namespace

void CostStep::refine(Cost cost) {
    if (cost == 0 || (numerator_ > 0 && is_near_multiple(cost * denominator_, numerator_,
                                                         denominator_ == 1 ? 0 : decimal_error))) {
        return;
    }
    for (const double denominator : {1.0, 5.0, 25.0, 125.0}) {
        if (denominator < denominator_) {
            continue;
        }
        const double numerator =
            denominator == 1
                ? greatest_common_divisor(numerator_, cost)
                : greatest_common_divisor(shortest_near(numerator_ * (denominator / denominator_)),
                                          shortest_near(cost * denominator));
        if (numerator / denominator >= finest_) {
            numerator_ = numerator;
            denominator_ = denominator;
            return;
        }
    }
    possible_ = false;
}

}  // namespace routebench
