#pragma once

#include <algorithm>
#include <array>
#include <optional>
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

/// How a number stands to the quantity that it is shown for.
enum class Censoring { none, lower_bound, upper_bound };

/// What became of the runs of a cell. With `over_seeds`, an instance's runs count as one.
struct RunCounts {
    std::size_t all = 0;
    std::size_t finished = 0;
    /// Crashed, or rejected by the checker.
    std::size_t failed = 0;
    /// Those in the aggregate.
    std::size_t counted = 0;
};

struct Cell {
    std::string text{};
    Mark mark = Mark::none;
    /// Before rounding.
    std::optional<double> value{};
    Censoring censoring = Censoring::none;
    RunCounts counts{};
    /// Indexes of Results::records.
    std::vector<std::size_t> runs{};
    /// It is set in bold.
    bool is_best = false;
    /// It shows bounds, and the verifier has confirmed that of each of its runs.
    bool is_verified = false;

    /// For people. CSV has `text`.
    [[nodiscard]] std::string shown_text() const { return is_verified ? text + " ✓" : text; }
};

enum class Content {
    results,
    /// About the instances, whatever the runs give.
    facts,
    /// Text that is aligned to the left, and may be broken into lines.
    words,
};

struct TableColumn {
    /// The heading over a group of columns. Those without one come first, and say what the row is.
    std::string block{};
    std::string heading{};
    std::vector<Cell> cells{};
    Content content = Content::results;
    /// That of the solver whose runs it shows.
    std::string preset{};
    /// It is written to CSV only.
    bool hidden = false;

    [[nodiscard]] bool has_marks() const {
        return std::ranges::any_of(cells, [](const Cell& cell) { return cell.mark != Mark::none; });
    }
};

/// A table that is ready to print. All its text is plain: each writer escapes it.
struct Table {
    std::string title{};
    /// The first has the rows' labels. The columns of a block are adjacent.
    std::vector<TableColumn> columns{};
    /// A few lines that stand under it in every format.
    std::vector<std::string> notes{};
    /// More lines, for Markdown and the report.
    std::vector<std::string> details{};
    /// The name of its files.
    std::string name{};
    /// So many columns say what a row is. Each part of a table that is split repeats them.
    std::size_t label_columns = 1;
    /// Whether the headings name the presets. Those of CSV never do.
    bool heads_presets = false;

    [[nodiscard]] std::size_t row_count() const { return columns.front().cells.size(); }
    /// A cell for each column. One whose text is a number gets it as its value.
    void add_row(const std::vector<std::string>& texts);
};

}  // namespace routebench
