#include "support/input_error.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::size_t longest_quote = 120;
constexpr std::size_t most_names_listed = 16;

/// Levenshtein distance, ignoring case.
std::size_t edit_distance(std::string_view left, std::string_view right) {
    const std::string upper = upper_case(right);
    std::vector<std::size_t> row(right.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : upper_case(left)) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const bool same = letter == upper[j - 1];
            const std::size_t replaced = diagonal + (same ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

const std::string& nearest_name(std::string_view name, const std::vector<std::string>& valid) {
    return *std::ranges::min_element(valid, {}, [&](const std::string& candidate) {
        return edit_distance(name.substr(0, longest_quote), candidate);
    });
}

}  // namespace

InputError::InputError(const std::string& cause) : std::runtime_error(cause) {}

InputError::InputError(const std::string& file, std::size_t line, const std::string& cause)
    : std::runtime_error(line == 0 ? fmt::format("{}: {}", file, cause)
                                   : fmt::format("{}:{}: {}", file, line, cause)) {}

std::string in_quotes(std::string_view text) {
    std::string shown(text.substr(0, longest_quote));
    std::ranges::replace_if(
        shown, [](unsigned char letter) { return letter < ' '; }, ' ');
    return fmt::format("'{}{}'", shown, text.size() > longest_quote ? "..." : "");
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& valid) {
    std::string message = fmt::format("unknown {} {}", kind, in_quotes(name));
    if (valid.empty()) {
        return message;
    }
    message += fmt::format("; did you mean '{}'?", nearest_name(name, valid));
    if (valid.size() > 1 && valid.size() <= most_names_listed) {
        message += fmt::format(" (valid: {})", fmt::join(valid, ", "));
    }
    return message;
}

std::string unknown_keyword(std::string_view kind, std::string_view name,
                            const std::vector<std::string>& valid) {
    const std::size_t slips = name.size() < 5 ? 1 : 2;
    const bool is_close =
        !valid.empty() && edit_distance(name.substr(0, longest_quote), nearest_name(name, valid)) <= slips;
    return is_close ? unknown_name(kind, name, {nearest_name(name, valid)}) : unknown_name(kind, name, {});
}

std::size_t position_of(std::string_view kind, std::string_view name,
                        std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError(unknown_name(kind, name, {names.begin(), names.end()}));
    }
    return static_cast<std::size_t>(found - names.begin());
}

}  // namespace routebench
