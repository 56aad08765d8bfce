#pragma once

#include <string>

#include "analysis/tables/table.hpp"

namespace routebench {

/// For a terminal: no line is longer than `width`. The details are left out.
std::string to_text(const Table& table, std::size_t width);

/// Text broken at its spaces into lines of at most `width` characters, each with its line end.
std::string as_paragraph(std::string_view text, std::size_t width);

/// One line of headings, and each mark as a word in a column of its own. The notes are left out.
std::string to_csv(const Table& table);

/// A line for each cell, with its unrounded number, its marks and its counts of runs in columns of their own.
std::string to_tidy_csv(const Table& table);

/// A table that is too wide for a page on GitHub is split into several.
std::string to_markdown(const Table& table);

/// A table environment that fits the class article, and needs only booktabs. What is too wide for the page is
/// stacked, and what is too long goes on in further environments. Its label is "tab:", the scope and the
/// table's name.
std::string to_latex(const Table& table, const std::string& scope = "");

/// The tabular environments alone, to fit the class article at its normal size.
std::string to_latex_tabular(const Table& table);

}  // namespace routebench
