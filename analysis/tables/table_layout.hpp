#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/tables/table.hpp"

namespace routebench {

/// The number of characters in UTF-8 text.
std::size_t display_width(std::string_view text);

/// Takes the first character off UTF-8 text that is not empty.
std::string_view take_character(std::string_view& text);

/// How wide things are on a page, in any one unit.
struct PageMetrics {
    double width = 0;
    double column_gap = 0;
    double block_gap = 0;
    double (*width_of)(std::string_view text, bool bold) = nullptr;
    /// Of a digit.
    double digit = 1;
};

using Lines = std::vector<std::string>;

/// Breaks text at its spaces into at least one line. Only a word that is longer than a line is broken itself.
Lines wrapped(std::string_view text, double width, const PageMetrics& metrics);

struct PlacedColumn {
    const TableColumn* column = nullptr;
    double width = 0;
    Lines heading{};
    /// Some cells are wider than it is.
    bool wraps = false;
};

/// Adjacent columns under one heading.
struct Block {
    Lines heading{};
    std::vector<PlacedColumn> columns{};
    double width = 0;
};

/// Blocks that stand side by side. The first begins with the rows' labels.
using Panel = std::vector<Block>;

/// The table without its hidden columns, and with the presets in its headings if it asks for that.
Table as_shown(const Table& table);

/// Fits a table to the page. If it is too wide, its headings and words are broken into lines. If it still is,
/// it is split into panels: between blocks where that will do, else within them. The panels point into
/// `shown`.
std::vector<Panel> lay_out(const Table& shown, const PageMetrics& metrics);

/// A cell's text, and its mark if it has one.
std::string marked_text(const Cell& cell);

/// The lines of each of a panel's columns, filled to one length with empty ones: of the headings, which stand
/// on the last line, and of a row, which starts on the first.
std::vector<Lines> heading_lines(const Panel& panel);
std::vector<Lines> row_lines(const Panel& panel, std::size_t row, const PageMetrics& metrics);
/// The same for the blocks' headings. There are no lines if no block has one.
std::vector<Lines> block_lines(const Panel& panel);

std::vector<const PlacedColumn*> columns_of(const Panel& panel);

}  // namespace routebench
