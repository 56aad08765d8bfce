#include "problems/formats/plain/number_rows.hpp"

#include <algorithm>

#include "support/words.hpp"

namespace routebench {

std::vector<NumberRow> number_rows(const std::vector<Line>& lines, std::size_t most) {
    std::vector<NumberRow> rows;
    for (const Line& line : lines) {
        NumberRow row{line.number, split(line.text, " \t,;")};
        const bool is_title =
            &line == &lines.front() && !std::ranges::all_of(row.words, [](std::string_view word) {
                return parse_number(word).has_value();
            });
        if (!row.words.empty() && !is_title && !is_comment(line)) {
            rows.push_back(std::move(row));
        }
        if (rows.size() == most) {
            break;
        }
    }
    return rows;
}

}  // namespace routebench
