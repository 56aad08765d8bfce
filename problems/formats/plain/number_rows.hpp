#pragma once

#include <string_view>
#include <vector>

#include "support/text_file.hpp"

namespace routebench {

/// A line of a format that has no keywords.
struct NumberRow {
    std::size_t line = 0;
    std::vector<std::string_view> words{};
};

/// The first `most` rows, without comments and without a title. The lines must outlive them.
std::vector<NumberRow> number_rows(const std::vector<Line>& lines, std::size_t most);

}  // namespace routebench
