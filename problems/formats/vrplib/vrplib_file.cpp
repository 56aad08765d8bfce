#include "problems/formats/vrplib/vrplib_file.hpp"

#include <fmt/format.h>

#include "support/input_error.hpp"

namespace routebench {

const VrplibEntry* VrplibFile::find(std::string_view keyword) const {
    const auto found = entries_.by_keyword.find(keyword);
    return found == entries_.by_keyword.end() ? nullptr : &found->second;
}

const VrplibEntry& VrplibFile::entry(std::string_view keyword) const {
    const VrplibEntry* const found = find(keyword);
    if (found == nullptr) {
        text_.fail(last_line_, fmt::format("the file ends without {}", keyword));
    }
    return *found;
}

std::int64_t VrplibFile::integer(std::string_view keyword, std::int64_t least, std::int64_t most) const {
    const VrplibEntry& given = entry(keyword);
    return text_.integer(given.line, given.value, keyword, least, most);
}

double VrplibFile::number_or_zero(std::string_view keyword) const {
    const VrplibEntry* const given = find(keyword);
    return given == nullptr ? 0 : text_.number(given->line, given->value, keyword, max_cost);
}

void VrplibFile::refuse(const VrplibEntry& given, std::string_view supported) const {
    text_.fail(given.line, fmt::format("{} {} is not supported; {} are", given.keyword,
                                       in_quotes(given.value), supported));
}

void VrplibFile::expect_numbers(const VrplibEntry& section, std::size_t expected,
                                const std::string& why) const {
    if (section.numbers.size() != expected) {
        text_.fail(section.line, fmt::format("{} holds {} numbers, but {} need {}", section.keyword,
                                             section.numbers.size(), why, expected));
    }
}

/// If the rows are one to a line, names the first line that has too many numbers.
void VrplibFile::refuse_long_row(const VrplibEntry& section, std::size_t stride) const {
    const std::vector<Token>& numbers = section.numbers;
    for (std::size_t at = 0;
         at + stride < numbers.size() && numbers[at].line == numbers[at + stride - 1].line; at += stride) {
        if (numbers[at].line == numbers[at + stride].line) {
            text_.fail(numbers[at].line,
                       fmt::format("a row of {} has {} numbers, and this line has more; a comma "
                                   "separates numbers, and a point marks decimals",
                                   section.keyword, stride));
        }
    }
}

std::vector<const Token*> VrplibFile::rows(const VrplibEntry& section, std::size_t count, std::size_t width,
                                           std::string_view what, std::size_t first_number) const {
    const std::size_t stride = width + 1;
    if (section.numbers.size() != count * stride) {
        refuse_long_row(section, stride);
        text_.fail(section.line,
                   fmt::format("{} {}s are declared, but {} lists {}{}", count, what, section.keyword,
                               section.numbers.size() / stride,
                               section.numbers.size() % stride == 0 ? "" : " and part of another"));
    }
    std::vector<const Token*> values(count);
    for (std::size_t at = 0; at < section.numbers.size(); at += stride) {
        const Token& number = section.numbers[at];
        const std::size_t index = position(number, what, count, first_number);
        if (values[index] != nullptr) {
            text_.fail(number.line, fmt::format("{} {} is listed twice", what, number.word));
        }
        values[index] = &section.numbers[at + 1];
    }
    return values;
}

std::size_t VrplibFile::position(const Token& number, std::string_view what, std::size_t count,
                                 std::size_t first_number) const {
    const auto first = static_cast<std::int64_t>(first_number);
    return static_cast<std::size_t>(text_.integer(number.line, number.word,
                                                  fmt::format("a {}'s number", what), first,
                                                  first + static_cast<std::int64_t>(count) - 1) -
                                    first);
}

}  // namespace routebench
