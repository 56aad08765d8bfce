#include "problems/model/decimal_loads.hpp"

#include <cmath>

#include <fmt/format.h>

#include "support/words.hpp"

namespace routebench {

std::optional<DecimalLoad> DecimalLoad::parse(std::string_view text) {
    // A double keeps 15 digits, so the first scale at which the digits give this double back is the text's
    // own.
    const std::optional<double> number = parse_number(text);
    for (Load scale = 1; number && *number >= 0 && scale <= max_load; scale *= 10) {
        const double digits = std::round(*number * static_cast<double>(scale));
        if (digits <= static_cast<double>(max_load) && digits / static_cast<double>(scale) == *number) {
            return DecimalLoad{static_cast<Load>(digits), scale};
        }
    }
    return std::nullopt;
}

std::optional<Load> DecimalLoad::times(Load factor) const {
    if (factor < scale) {
        return digits / (scale / factor);
    }
    return digits <= max_load / (factor / scale) ? std::optional(digits * (factor / scale)) : std::nullopt;
}

std::string DecimalLoad::text() const {
    const std::string decimals = std::to_string(scale + digits % scale).substr(1);
    const std::size_t length = decimals.find_last_not_of('0') + 1;
    return fmt::format("{}{}{}", digits / scale, length > 0 ? "." : "", decimals.substr(0, length));
}

std::string describe_load(const Instance& instance, Load load) {
    return DecimalLoad{load, instance.data().load_scale}.text();
}

}  // namespace routebench
