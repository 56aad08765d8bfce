#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "problems/model/instance.hpp"

namespace routebench {

/// A demand or capacity as a user wrote it, held exactly: digits / scale, with the least power of ten that
/// does.
struct DecimalLoad {
    Load digits = 0;
    Load scale = 1;

    /// Takes "12", "0.25" and "1.5e3". Nothing if the text is no such number, or needs more than 12 digits.
    static std::optional<DecimalLoad> parse(std::string_view text);
    /// Rounded down. Nothing if that is above max_load. `factor` is a power of ten.
    [[nodiscard]] std::optional<Load> times(Load factor) const;
    [[nodiscard]] std::string text() const;
};

/// A load in the units of the instance's file.
std::string describe_load(const Instance& instance, Load load);

}  // namespace routebench
