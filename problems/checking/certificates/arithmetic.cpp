#include "problems/checking/certificates/arithmetic.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace routebench::certificate {

Units whole_product(double one, double other, Rounding rounding) {
    if (!(one >= 0 && one < infinity && other >= 0 && other < infinity)) {
        throw Unproven("a cost or a time is negative or not finite");
    }
    if (one == 0 || other == 0) {
        return 0;
    }
    // A double is a whole number of 53 bits, divided by a power of two. The product is digits / 2^shift, with
    // digits from 2^104 to below 2^106.
    int shift = 0;
    Wide digits = 1;
    for (const double factor : {one, other}) {
        int exponent = 0;
        digits *= static_cast<Units>(std::ldexp(std::frexp(factor, &exponent), 53));
        shift += 53 - exponent;
    }
    if (shift <= 52) {
        return most_units;
    }
    if (shift > 107) {
        return rounding == Rounding::up ? 1 : 0;
    }
    const Wide below = digits >> shift;
    const Wide excess = digits - (below << shift);
    const Wide shortfall = (Wide{1} << shift) - excess;
    const bool is_near = std::min(excess, shortfall) <= digits >> 48;
    const bool goes_up = is_near ? shortfall < excess : rounding == Rounding::up;
    return static_cast<Units>(std::min<Wide>(below + (goes_up ? 1 : 0), most_units));
}

Budget::Budget(double work, double memory_mb)
    : most_work_(static_cast<std::uint64_t>(std::clamp(work, 0.0, 1e18))), memory_mb_(memory_mb) {}

void Budget::require_memory(std::size_t bytes) const {
    if (static_cast<double>(bytes >> 20U) > memory_mb_) {
        throw Unproven(fmt::format("checking it needs more than the memory limit of {} MB", memory_mb_));
    }
}

void Budget::give_up() const {
    throw Unproven(fmt::format("checking it takes more than the work limit of {}", most_work_));
}

}  // namespace routebench::certificate
