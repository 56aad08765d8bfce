#include "support/csv.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "support/csv_rows.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {

CsvFile CsvFile::parse(const TextFile& file) {
    CsvFile csv{file.name()};
    // Some spreadsheets save with semicolons or tabs. The first separator among the headings is the file's.
    const std::size_t first_separator = file.text().find_first_of(",;\t");
    const char separator = first_separator == std::string::npos ? ',' : file.text()[first_separator];
    for (auto& [line, fields] : csv_rows(file, separator)) {
        // Editors trim the tabs before empty last fields.
        fields.resize(separator == '\t' ? std::max(fields.size(), csv.headings.size()) : fields.size());
        if (csv.headings.empty()) {
            csv.headings = std::move(fields);
            for (const std::string& heading : csv.headings) {
                if (std::ranges::count(csv.headings, heading) > 1) {
                    file.fail(line, "two columns have the heading " + in_quotes(heading));
                }
            }
        } else if (fields.size() == csv.headings.size()) {
            csv.rows.push_back(std::move(fields));
            csv.lines.push_back(line);
        } else {
            file.fail(line, fmt::format("{} fields under {} headings", fields.size(), csv.headings.size()));
        }
    }
    if (csv.headings.size() < 2) {
        file.fail(1, "expected headings separated by commas");
    }
    return csv;
}

std::size_t CsvFile::column(std::string_view heading) const {
    const auto found = std::ranges::find(headings, heading);
    if (found == headings.end()) {
        throw InputError(name, 1, unknown_name("column", heading, headings));
    }
    return static_cast<std::size_t>(found - headings.begin());
}

std::string csv_line(const std::vector<std::string>& fields) {
    std::string line;
    for (const std::string& field : fields) {
        const bool formula = field.find_first_of("=+-@\t\r") == 0 && !parse_number(field);
        const std::string text = formula ? '\'' + field : field;
        line += &field == &fields.front() ? "" : ",";
        line += text.find_first_of(",\"\n\r") == std::string::npos
                    ? text
                    : '"' + replace_all(text, "\"", "\"\"") + '"';
    }
    return line + '\n';
}

}  // namespace routebench
