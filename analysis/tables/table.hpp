#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace routebench {

/// How a cell stands to its published figure.
enum class Mark { none, reproduced, differs, better, worse, unfinished };

struct MarkSpelling {
    std::string_view word;
    std::string_view symbol;
};

constexpr MarkSpelling spelling_of(Mark mark) {
    constexpr std::array<MarkSpelling, 6> spellings{{{"", ""},
                                                     {"reproduced", "="},
                                                     {"differs", "≠"},
                                                     {"better", "▲"},
                                                     {"worse", "▼"},
                                                     {"unfinished", "?"}}};
    return spellings.at(static_cast<std::size_t>(mark));
}

struct Cell {
    std::string text{};
    Mark mark = Mark::none;
};

struct TableColumn {
    /// The heading over a group of columns. Those without one come first, and say what the row is.
    std::string block{};
    std::string heading{};
    std::vector<Cell> cells{};

    [[nodiscard]] bool has_marks() const {
        return std::ranges::any_of(cells, [](const Cell& cell) { return cell.mark != Mark::none; });
    }
};

/// A table that is ready to print. All its text is plain: each writer escapes it.
struct Table {
    std::string title{};
    /// The first has the rows' labels. The columns of a block are adjacent.
    std::vector<TableColumn> columns{};
    std::vector<std::string> notes{};
};

}  // namespace routebench
