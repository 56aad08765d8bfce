#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problems/model/quantities.hpp"
#include "support/csv_rows.hpp"

namespace routebench {

/// What a column may hold, and the headings that say so.
struct ColumnRole {
    /// As messages call it.
    std::string_view what;
    /// Separated by spaces. A heading matches whatever its case, punctuation and unit: "Length (m)" is
    /// "length".
    std::string_view headings;

    [[nodiscard]] bool matches(std::string_view heading) const;
};

/// The line of a file that holds its headings, and the separator between them.
struct HeadingLine {
    std::size_t number = 0;
    char separator = ',';
};

/// The first line, near the top, that has a heading for each of the roles.
std::optional<HeadingLine> find_headings(const std::vector<Line>& lines,
                                         const std::vector<ColumnRole>& roles);

/// Demands that were multiplied by a power of ten to make them whole.
struct ScaledLoads {
    std::vector<Load> loads{};
    Load scale = 1;
};

/// A table from a spreadsheet or a GIS. Whatever it cannot read without guessing is an InputError with its
/// line.
class Sheet {
public:
    using Column = std::size_t;

    /// `file` must outlive this object.
    Sheet(const TextFile& file, HeadingLine headings);

    [[nodiscard]] std::size_t size() const { return rows_.size(); }
    [[noreturn]] void fail(std::size_t row, const std::string& cause) const;

    /// The one column with this role, if there is one. It then counts as read.
    std::optional<Column> find(const ColumnRole& role);
    Column require(const ColumnRole& role);

    /// Each of these gives a value for each row.
    [[nodiscard]] std::vector<std::string> texts(Column column) const;
    /// None is empty, and "7.0", as some programs write a whole number, is "7".
    [[nodiscard]] std::vector<std::string> ids(Column column) const;
    /// Yes or no, in their usual spellings. An empty cell is no.
    [[nodiscard]] std::vector<bool> flags(Column column) const;
    /// From `least` to `most`. An empty cell has the value `if_empty`, and is an error without one.
    [[nodiscard]] std::vector<double> numbers(Column column, double least, double most,
                                              std::optional<double> if_empty = std::nullopt);
    /// An empty cell is 0.
    [[nodiscard]] ScaledLoads loads(Column column);

    /// What was passed over, and how numbers were read.
    [[nodiscard]] std::vector<std::string> notes() const;

private:
    [[nodiscard]] char decimal_mark(Column column);
    [[noreturn]] void fail_cell(std::size_t row, Column column, std::string_view expected) const;

    const TextFile& file_;
    HeadingLine heading_line_;
    std::vector<std::string> headings_;
    std::vector<CsvRow> rows_;
    std::vector<bool> is_read_;
    std::vector<std::string> notes_;
};

}  // namespace routebench
