#pragma once

#include <cmath>

#include "problems/model/quantities.hpp"

namespace routebench {

/// The finest step of costs that an LP's bound can tell apart. Pricing ignores reduced costs above -1e-6, so
/// a bound may be too high by that much for each route, and twice that must stay below half a step.
constexpr Cost finest_provable_step(std::size_t services) {
    const Cost for_the_routes = 4e-6 * static_cast<double>(services);
    return for_the_routes > 0x1p-11 ? for_the_routes : 0x1p-11;
}

/// The greatest common divisor of some costs, such as 5, 1, 0.25 or 0.1.
///
/// It is a binary fraction, divided by 1, 5, 25 or 125. So it finds up to three decimals, also in costs that
/// were multiplied by a power of two. Decimals are not exact in binary, so such costs may miss their
/// multiples by 2^-47 of themselves.
class CostStep {
public:
    /// It gives up once the step would be below `finest`.
    explicit CostStep(Cost finest) : finest_(finest), possible_(finest < infinity) {}

    /// The cost must be finite and not negative.
    void include(Cost cost) {
        if (possible_ && !(numerator_ == 1 && denominator_ == 1 && cost == std::floor(cost))) {
            refine(cost);
        }
    }

    /// False once it has given up.
    [[nodiscard]] bool is_possible() const { return possible_; }
    /// 0 if it has given up, or has seen no positive cost.
    [[nodiscard]] Cost size() const { return possible_ ? numerator_ / denominator_ : 0; }
    /// Whether there is a step, and the rounding of sums up to `total` stays far below it.
    [[nodiscard]] bool resolves(Cost total) const {
        return size() > 0 && total <= size() * (denominator_ == 1 ? 0x1p45 : 0x1p41);
    }
    /// The least multiple of the step that is at least `value`. There must be a step.
    [[nodiscard]] Cost rounded_up(Cost value) const {
        // Adding 0 turns minus zero into zero.
        return std::ceil(value / size()) * numerator_ / denominator_ + 0.0;
    }

private:
    void refine(Cost cost);

    Cost finest_;
    bool possible_;
    double numerator_ = 0;
    double denominator_ = 1;
};

}  // namespace routebench
