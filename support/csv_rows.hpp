#pragma once

#include <string>
#include <vector>

#include "support/text_file.hpp"

namespace routebench {

struct CsvRow {
    /// Where it begins.
    std::size_t line = 0;
    /// Without the space around them.
    std::vector<std::string> fields{};
};

/// The rows that are not blank. A field that begins with a double quote runs to the closing one, across
/// separators and lines, and a quote inside it is doubled. Throws InputError if a quote is not closed.
std::vector<CsvRow> csv_rows(const TextFile& file, char separator);

}  // namespace routebench
