#pragma once

#include <string_view>
#include <vector>

#include "analysis/tables/table.hpp"

namespace routebench {

/// Adjacent columns under one heading, and their widths in characters.
struct Block {
    std::string_view heading{};
    std::vector<const TableColumn*> columns{};
    std::vector<std::size_t> widths{};

    [[nodiscard]] std::size_t width() const;
};

/// Blocks that stand side by side. The first begins with the rows' labels.
using Panel = std::vector<Block>;

inline constexpr std::size_t column_gap = 2;
inline constexpr std::size_t block_gap = 3;

/// The number of characters in UTF-8 text.
std::size_t display_width(std::string_view text);

/// Splits the table between its blocks into panels of at most `width` characters, as far as that is possible.
std::vector<Panel> lay_out(const Table& table, std::size_t width);

/// A cell's text, and its mark if it has one.
std::string marked_text(const Cell& cell);

}  // namespace routebench
