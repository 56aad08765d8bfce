#include "support/csv_rows.hpp"

#include <algorithm>

#include "support/words.hpp"

namespace routebench {
namespace {

/// Takes a quoted text, with its quotes, off the front of `rest`.
std::string take_quoted(const TextFile& file, std::string_view& rest, std::size_t& line) {
    std::size_t close = rest.find('"', 1);
    while (close != std::string_view::npos && rest.substr(close).starts_with("\"\"")) {
        close = rest.find('"', close + 2);
    }
    if (close == std::string_view::npos) {
        file.fail(line, "a quote is not closed");
    }
    const std::string_view inside = rest.substr(1, close - 1);
    line += static_cast<std::size_t>(std::ranges::count(inside, '\n'));
    rest.remove_prefix(close + 1);
    return replace_all(inside, "\"\"", "\"");
}

}  // namespace

std::vector<CsvRow> csv_rows(const TextFile& file, char separator) {
    const std::string ends{separator, '\n'};
    std::vector<CsvRow> rows;
    std::string_view rest = file.text();
    for (std::size_t line = 1; !rest.empty(); ++line) {
        CsvRow row{line};
        const bool blank = trim(rest.substr(0, rest.find('\n'))).empty();
        for (bool more = true; more;) {
            rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
            std::string field = rest.starts_with('"') ? take_quoted(file, rest, line) : "";
            const std::size_t end = std::min(rest.find_first_of(ends), rest.size());
            row.fields.emplace_back(trim(field.append(rest.substr(0, end))));
            more = end < rest.size() && rest[end] == separator;
            rest.remove_prefix(std::min(end + 1, rest.size()));
        }
        if (!blank) {
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

}  // namespace routebench
