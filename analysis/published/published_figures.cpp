#include "analysis/published/published_figures.hpp"

#include <algorithm>
#include <cmath>

#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// For an LP solver's error at a tie, such as 313.5 printed as 314. In units of the last digit.
constexpr double tie_allowance = 5e-5;

/// What 1 in the last printed digit is worth.
double last_digit_of(const std::string& text) {
    const std::size_t mantissa = std::min(text.find_first_of("eE"), text.size());
    const double exponent = mantissa < text.size() ? parse_number(text.substr(mantissa + 1)).value_or(0) : 0;
    const std::size_t point = text.find('.');
    return std::pow(10.0,
                    exponent - (point == std::string::npos ? 0 : static_cast<double>(mantissa - point - 1)));
}

}  // namespace

bool PublishedFigure::is_reproduced_by(double ours) const {
    return std::abs(ours - value) <= (0.5 + tie_allowance) * last_digit_of(text);
}

bool PublishedFigure::is_truncation_of(double ours) const {
    const double cut_off = (text.starts_with('-') ? value - ours : ours - value) / last_digit_of(text);
    return cut_off >= -tie_allowance && cut_off < 1 - tie_allowance;
}

void PublishedFigures::read(const std::filesystem::path& file) {
    CsvFile figures = CsvFile::parse(TextFile::read(file));
    const std::filesystem::path list = file.parent_path() / "former_names.csv";
    if (std::error_code ignored; std::filesystem::exists(list, ignored)) {
        const CsvFile renamed = CsvFile::parse(TextFile::read(list));
        for (const std::vector<std::string>& names : renamed.rows) {
            if (names[renamed.column("file")] == file.filename()) {
                const std::size_t column = figures.column(names[renamed.column("column")]);
                figures.headings.push_back(names[renamed.column("former")]);
                for (std::vector<std::string>& row : figures.rows) {
                    row.push_back(row[column]);
                }
            }
        }
    }
    add(figures);
}

void PublishedFigures::add(const CsvFile& file) {
    for (std::size_t column = 1; column < file.headings.size(); ++column) {
        const std::string& heading = file.headings[column];
        if (std::ranges::find(columns_, heading) == columns_.end()) {
            columns_.push_back(heading);
        }
        for (std::size_t row = 0; row < file.rows.size(); ++row) {
            const std::string& text = file.rows[row][column];
            if (text.empty()) {
                continue;
            }
            const bool is_ending = text == "time-limit" || text == "memory-limit" || text == "out-of-memory";
            const std::optional<double> value = is_ending ? std::nan("") : parse_number(text);
            if (!value) {
                throw InputError(file.name, file.lines[row],
                                 in_quotes(text) + " under " + in_quotes(heading) +
                                     " is not a number. Only the first column holds names; leave a cell "
                                     "without a figure empty");
            }
            if (!figures_.emplace(std::pair(file.rows[row][0], heading), PublishedFigure{text, *value})
                     .second) {
                throw InputError(file.name, file.lines[row],
                                 in_quotes(file.rows[row][0]) + " is given twice");
            }
        }
    }
}

std::optional<PublishedFigure> PublishedFigures::find(const std::string& row,
                                                      const std::string& column) const {
    const auto found = figures_.find({row, column});
    return found == figures_.end() ? std::nullopt : std::optional(found->second);
}

std::set<std::string> PublishedFigures::rows() const {
    std::set<std::string> names;
    for (const auto& figure : figures_) {
        names.insert(figure.first.first);
    }
    return names;
}

}  // namespace routebench
