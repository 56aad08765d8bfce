#include "analysis/published/published_figures.hpp"

#include <algorithm>
#include <cmath>

#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {

bool PublishedFigure::is_reproduced_by(double ours) const {
    const std::size_t mantissa = std::min(text.find_first_of("eE"), text.size());
    const double exponent = mantissa < text.size() ? parse_number(text.substr(mantissa + 1)).value_or(0) : 0;
    const std::size_t point = text.find('.');
    const double decimals =
        (point == std::string::npos ? 0 : static_cast<double>(mantissa - point - 1)) - exponent;
    // The allowance is for an LP solver's error at a tie, such as 313.5 printed as 314.
    constexpr double allowance = 1 + 1e-4;
    return std::abs(ours - value) <= 0.5 * std::pow(10.0, -decimals) * allowance;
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
            const bool is_ending = text == "time-limit" || text == "memory-limit";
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

}  // namespace routebench
