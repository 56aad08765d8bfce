#include "problems/formats/csv/sheet.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/csv/written_numbers.hpp"
#include "problems/model/decimal_loads.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::size_t most_lines_above_headings = 20;
constexpr std::string_view heading_units = "M KM MI FT METERS METRES MILES KG T L M3 TONS TONNES DEG";
constexpr std::string_view words_for_yes = "1 1.0 Y YES T TRUE X JA J OUI SI WAHR VRAI";
constexpr std::string_view words_for_no = "0 0.0 N NO F FALSE NEIN NEE NON FALSCH FAUX";

bool is_among(std::string_view word, std::string_view words) {
    return std::ranges::count(split(words), word) > 0;
}

/// In capitals, without punctuation, and without a unit at its end.
std::string bare_heading(std::string_view heading) {
    const std::string upper = upper_case(heading.substr(0, heading.find_first_of("([")));
    std::vector<std::string_view> words = split(upper, " \t\n_-.,:?#\"");
    if (words.size() > 1 && is_among(words.back(), heading_units)) {
        words.pop_back();
    }
    return fmt::format("{}", fmt::join(words, ""));
}

bool is_empty_row(const CsvRow& row) {
    return std::ranges::all_of(row.fields, [](const std::string& field) { return field.empty(); });
}

}  // namespace

bool ColumnRole::matches(std::string_view heading) const {
    return is_among(bare_heading(heading), replace_all(upper_case(headings), "_", ""));
}

std::optional<HeadingLine> find_headings(const std::vector<Line>& lines,
                                         const std::vector<ColumnRole>& roles) {
    for (std::size_t index = 0; index < std::min(lines.size(), most_lines_above_headings); ++index) {
        for (const char separator : {';', '\t', '|', ','}) {
            const std::vector<std::string_view> headings = split(lines[index].text, {&separator, 1});
            if (std::ranges::all_of(roles, [&](const ColumnRole& role) {
                    return std::ranges::any_of(
                        headings, [&](std::string_view heading) { return role.matches(heading); });
                })) {
                return HeadingLine{lines[index].number, separator};
            }
        }
    }
    return std::nullopt;
}

Sheet::Sheet(const TextFile& file, HeadingLine headings) : file_(file), heading_line_(headings) {
    for (CsvRow& row : csv_rows(file, headings.separator)) {
        if (row.line == headings.number) {
            headings_ = std::move(row.fields);
        } else if (is_empty_row(row) || row.fields == headings_) {
            continue;
        } else if (row.line < headings.number ||
                   (row.fields.size() == 1 && is_comment({row.line, row.fields.front()}))) {
            notes_.push_back(fmt::format("line {} is not read: {}", row.line, in_quotes(row.fields.front())));
        } else {
            while (row.fields.size() > headings_.size() && row.fields.back().empty()) {
                row.fields.pop_back();
            }
            rows_.push_back(std::move(row));
        }
    }
    for (CsvRow& row : rows_) {
        const std::size_t fields = row.fields.size();
        const auto is_unnamed = [](const std::string& heading) { return heading.empty(); };
        if (fields > headings_.size() ||
            !std::all_of(headings_.begin() + std::ssize(row.fields), headings_.end(), is_unnamed)) {
            file.fail(row.line, fmt::format("{} fields under {} headings{}", fields, headings_.size(),
                                            fields > headings_.size() && headings.separator == ','
                                                ? "; a decimal comma, or a name with a comma, needs quotes"
                                                : ""));
        }
        row.fields.resize(headings_.size());
    }
    if (rows_.empty()) {
        file.fail(headings.number, "there is no row under the headings");
    }
    is_read_.resize(headings_.size());
}

void Sheet::fail(std::size_t row, const std::string& cause) const {
    file_.fail(rows_[row].line, cause);
}

void Sheet::fail_cell(std::size_t row, Column column, std::string_view expected) const {
    const std::string& cell = rows_[row].fields[column];
    fail(row, fmt::format("{} must be {}, not {}", in_quotes(headings_[column]), expected,
                          cell.empty() ? "empty" : in_quotes(cell)));
}

std::optional<Sheet::Column> Sheet::find(const ColumnRole& role) {
    std::optional<Column> found;
    for (Column column = 0; column < headings_.size(); ++column) {
        if (role.matches(headings_[column])) {
            if (found) {
                file_.fail(
                    heading_line_.number,
                    fmt::format("both {} and {} may be {}: rename the one that is not",
                                in_quotes(headings_[*found]), in_quotes(headings_[column]), role.what));
            }
            found = column;
            is_read_[column] = true;
        }
    }
    return found;
}

Sheet::Column Sheet::require(const ColumnRole& role) {
    const std::optional<Column> column = find(role);
    if (!column) {
        file_.fail(heading_line_.number, fmt::format("no column gives {}; its heading may be {}", role.what,
                                                     fmt::join(split(role.headings), ", ")));
    }
    return *column;
}

std::vector<std::string> Sheet::texts(Column column) const {
    std::vector<std::string> cells(size());
    std::ranges::transform(rows_, cells.begin(), [&](const CsvRow& row) { return row.fields[column]; });
    return cells;
}

std::vector<std::string> Sheet::ids(Column column) const {
    std::vector<std::string> cells = texts(column);
    for (std::size_t row = 0; row < size(); ++row) {
        std::string& id = cells[row];
        const std::size_t digits = id.find_first_not_of("0123456789");
        if (id.empty() || id.find('\n') != std::string::npos) {
            fail_cell(row, column, "an id on one line");
        }
        if (digits > 0 && digits != std::string::npos && is_among(id.substr(digits), ".0 ,0 .00 ,00")) {
            id.resize(digits);
        } else if (digits == 1 && upper_case(id).find("E+") != std::string::npos &&
                   (parse_written_number(id, '.') || parse_written_number(id, ','))) {
            fail_cell(row, column, "an id with all its digits (a spreadsheet has rounded this one)");
        }
    }
    return cells;
}

std::vector<bool> Sheet::flags(Column column) const {
    std::vector<bool> values;
    for (std::size_t row = 0; row < size(); ++row) {
        const std::string word = upper_case(rows_[row].fields[column]);
        values.push_back(is_among(word, words_for_yes));
        if (!values.back() && !word.empty() && !is_among(word, words_for_no)) {
            fail_cell(row, column, "yes or no (or true, false, 1, 0)");
        }
    }
    return values;
}

/// The column's own numbers decide, then those of the other columns, and then the separator's custom.
char Sheet::decimal_mark(Column column) {
    std::optional<std::size_t> ambiguous;
    for (std::size_t row = 0; row < size(); ++row) {
        const std::string& cell = rows_[row].fields[column];
        if (const std::optional<char> mark = shown_decimal_mark(cell)) {
            return *mark;
        }
        if (!ambiguous && parse_written_number(cell, '.') != parse_written_number(cell, ',')) {
            ambiguous = row;
        }
    }
    if (!ambiguous) {
        return '.';
    }
    std::set<char> shown;
    for (const CsvRow& row : rows_) {
        for (const std::string& cell : row.fields) {
            if (const std::optional<char> mark = shown_decimal_mark(cell)) {
                shown.insert(*mark);
            }
        }
    }
    const std::string& cell = rows_[*ambiguous].fields[column];
    const char customary = heading_line_.separator == ';' ? ',' : '.';
    const char mark = shown.size() == 1 ? *shown.begin() : customary;
    if (shown.size() != 1 && cell.find(customary) == std::string::npos) {
        fail(*ambiguous,
             fmt::format("{} under {} may be {} or {}: write it without a mark for thousands, or with "
                         "a fourth decimal",
                         in_quotes(cell), in_quotes(headings_[column]), *parse_written_number(cell, '.'),
                         *parse_written_number(cell, ',')));
    }
    if (cell.find(',') != std::string::npos || mark == ',') {
        notes_.push_back(fmt::format("{} under {} is read as {}", in_quotes(cell),
                                     in_quotes(headings_[column]), *parse_written_number(cell, mark)));
    }
    return mark;
}

std::vector<double> Sheet::numbers(Column column, double least, double most, std::optional<double> if_empty) {
    const char mark = decimal_mark(column);
    std::vector<double> values;
    for (std::size_t row = 0; row < size(); ++row) {
        const std::string& cell = rows_[row].fields[column];
        const std::optional<double> value = cell.empty() ? if_empty : parse_written_number(cell, mark);
        if (!value && shown_decimal_mark(cell)) {
            fail_cell(row, column,
                      fmt::format("written with a decimal {}, like the column's other numbers",
                                  mark == '.' ? "point" : "comma"));
        }
        if (!value || (!cell.empty() && (*value < least || *value > most))) {
            fail_cell(row, column, fmt::format("a number from {} to {}", least, most));
        }
        values.push_back(*value);
    }
    return values;
}

ScaledLoads Sheet::loads(Column column) {
    std::vector<DecimalLoad> written;
    ScaledLoads scaled;
    for (const double number : numbers(column, 0, static_cast<double>(max_load), 0)) {
        const std::optional<DecimalLoad> load = DecimalLoad::parse(fmt::format("{}", number));
        if (!load) {
            fail_cell(written.size(), column, "rounded to at most 12 digits, so that loads add up exactly");
        }
        written.push_back(*load);
        scaled.scale = std::max(scaled.scale, load->scale);
    }
    for (const DecimalLoad& load : written) {
        const std::optional<Load> whole = load.times(scaled.scale);
        if (!whole) {
            fail_cell(scaled.loads.size(), column,
                      "at most 12 digits long with as many decimals as the column has; round the column");
        }
        scaled.loads.push_back(*whole);
    }
    return scaled;
}

std::vector<std::string> Sheet::notes() const {
    std::vector<std::string> unread;
    for (Column column = 0; column < headings_.size(); ++column) {
        const auto has_value = [&](const CsvRow& row) { return !row.fields[column].empty(); };
        if (!is_read_[column] && std::ranges::any_of(rows_, has_value)) {
            unread.push_back(headings_[column].empty() ? fmt::format("column {}", column + 1)
                                                       : in_quotes(headings_[column]));
        }
    }
    std::vector<std::string> all = notes_;
    if (!unread.empty()) {
        all.push_back(fmt::format("these columns are not read: {}", fmt::join(unread, ", ")));
    }
    return all;
}

}  // namespace routebench
