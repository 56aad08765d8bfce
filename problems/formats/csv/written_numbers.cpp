#include "problems/formats/csv/written_numbers.hpp"

#include <string>

#include "support/words.hpp"

namespace routebench {

std::optional<double> parse_written_number(std::string_view text, char decimal_mark) {
    const std::string spaced = replace_all(replace_all(text, "\u00A0", " "), "\u202F", " ");
    const std::string group_marks{decimal_mark == '.' ? ',' : '.', ' ', '\''};
    const std::size_t sign = spaced.starts_with('-') || spaced.starts_with('+') ? 1 : 0;
    const std::size_t end = std::min(spaced.find(decimal_mark), spaced.size());
    const std::string_view whole = std::string_view(spaced).substr(sign, end - sign);
    const bool grouped = whole.find_first_of(group_marks) != std::string_view::npos;
    if (grouped && (whole.front() == '0' || whole.size() % 4 == 0)) {
        return std::nullopt;
    }
    std::string plain = spaced.starts_with('-') ? "-" : "";
    for (std::size_t at = 0; at < whole.size(); ++at) {
        if (!grouped || (whole.size() - at) % 4 != 0) {
            if (grouped && (whole[at] < '0' || whole[at] > '9')) {
                return std::nullopt;
            }
            plain += whole[at];
        } else if (group_marks.find(whole[at]) == std::string::npos) {
            return std::nullopt;
        }
    }
    return parse_number(end < spaced.size() ? plain + '.' + spaced.substr(end + 1) : plain);
}

std::optional<char> shown_decimal_mark(std::string_view text) {
    const bool with_point = parse_written_number(text, '.').has_value();
    if (with_point == parse_written_number(text, ',').has_value()) {
        return std::nullopt;
    }
    return with_point ? '.' : ',';
}

}  // namespace routebench
