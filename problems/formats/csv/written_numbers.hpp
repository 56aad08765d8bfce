#pragma once

#include <optional>
#include <string_view>

// Numbers as spreadsheets write them: with a decimal point or comma, and perhaps with their thousands marked.
namespace routebench {

/// The number that `text` is if `decimal_mark` is '.' or ',' as given. The other mark, a space or an
/// apostrophe may stand between groups of three digits.
std::optional<double> parse_written_number(std::string_view text, char decimal_mark);

/// The decimal mark, if only one of the two makes `text` a number. "1,5" and "1.234,5" show it; "1,234" does
/// not.
std::optional<char> shown_decimal_mark(std::string_view text);

}  // namespace routebench
