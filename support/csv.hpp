#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/text_file.hpp"

namespace routebench {

/// Values separated by commas, semicolons or tabs, under a line of headings, a row to a line. A field may be
/// in double quotes.
struct CsvFile {
    std::string name{};
    std::vector<std::string> headings{};
    std::vector<std::vector<std::string>> rows{};
    /// The line of each row.
    std::vector<std::size_t> lines{};

    /// Throws InputError if a row has the wrong number of fields.
    static CsvFile parse(const TextFile& file);
    /// Throws InputError if there is none.
    [[nodiscard]] std::size_t column(std::string_view heading) const;
};

/// One line of CSV. Text that a spreadsheet would take for a formula gets an apostrophe before it.
std::string csv_line(const std::vector<std::string>& fields);

}  // namespace routebench
