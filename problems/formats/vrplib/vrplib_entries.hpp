#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/text_file.hpp"

namespace routebench {

/// A number's text and its line.
struct Token {
    std::size_t line = 0;
    std::string_view word{};
};

/// A keyword of a VRPLIB file: "KEY : value", or a section and its numbers.
struct VrplibEntry {
    std::size_t line = 0;
    std::string keyword{};
    std::string value{};
    std::vector<Token> numbers{};
};

struct VrplibEntries {
    std::map<std::string, VrplibEntry, std::less<>> by_keyword{};
    std::vector<std::string> notes{};
};

/// The keyword with which a line starts, in capitals.
std::string vrplib_keyword(const Line& line);

/// Sorts the lines, which must outlive the result, by keyword. Throws InputError on one that is unknown or
/// repeated, or that stands for a constraint which we do not model.
VrplibEntries split_vrplib(const TextFile& file, const std::vector<Line>& lines);

}  // namespace routebench
