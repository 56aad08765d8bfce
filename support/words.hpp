#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace routebench {

inline constexpr std::string_view blanks = " \t\f\v";

std::string_view trim(std::string_view text);

/// The non-empty pieces of `text` between any of the `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = blanks);

/// `text` with its ASCII letters in capitals.
std::string upper_case(std::string_view text);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// The finite number that the whole of `word` spells, in any locale.
std::optional<double> parse_number(std::string_view word);

/// A cost or bound as people read it: no exponent, every whole digit, and no noise from summing doubles. It
/// has 12 significant digits, or four decimals if a double holds them: 35749357115, 5975.716, 0.0000017.
std::string in_full(double value);

}  // namespace routebench
