#pragma once

#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "support/csv.hpp"

namespace routebench {

/// A figure as a paper prints it.
struct PublishedFigure {
    std::string text{};
    /// Not a number where the text is time-limit, memory-limit or out-of-memory.
    double value = 0;

    [[nodiscard]] bool is_number() const { return !std::isnan(value); }

    /// Whether `ours`, rounded to the printed decimals, is this figure. A tie may round either way.
    [[nodiscard]] bool is_reproduced_by(double ours) const;
    /// Whether `ours`, with the digits beyond the printed ones cut off, is this figure.
    [[nodiscard]] bool is_truncation_of(double ours) const;
};

/// The figures of a paper's tables, by row and column. A CSV file's first column names its rows.
class PublishedFigures {
public:
    /// Throws InputError if a figure is not a number, or is given twice.
    void add(const CsvFile& file);
    /// Reads a file. Its columns also get the names that former_names.csv beside it lists for them, under the
    /// headings file, former and column. Throws InputError.
    void read(const std::filesystem::path& file);

    [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
    [[nodiscard]] std::optional<PublishedFigure> find(const std::string& row,
                                                      const std::string& column) const;
    /// The names of the rows that have any figure.
    [[nodiscard]] std::set<std::string> rows() const;

private:
    std::vector<std::string> columns_;
    std::map<std::pair<std::string, std::string>, PublishedFigure> figures_;
};

}  // namespace routebench
