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

}  // namespace routebench
