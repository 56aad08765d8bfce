#pragma once

#include <string>

#include "analysis/tables/table.hpp"

namespace routebench {

/// For a terminal. Blocks that do not fit beside each other in `width` columns go one under another.
std::string to_text(const Table& table, std::size_t width);

/// One line of headings, and each mark as a word in a column of its own. The notes are left out.
std::string to_csv(const Table& table);

std::string to_markdown(const Table& table);

/// A table environment for a document that uses booktabs. Blocks are stacked to fit a page's width, and
/// what is too long for a page goes on in further environments.
std::string to_latex(const Table& table);

}  // namespace routebench
