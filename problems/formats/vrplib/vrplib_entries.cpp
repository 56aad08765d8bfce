#include "problems/formats/vrplib/vrplib_entries.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "problems/formats/refusals.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view after_keyword = " \t:=";
constexpr std::string_view between_numbers = " \t,;";

constexpr std::string_view value_keywords =
    "NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES VEHICLE_KINDS FLEET EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT "
    "NODE_COORD_TYPE DISPLAY_DATA_TYPE BEST_KNOWN SCALE DISTANCE SERVICE_TIME VEHICLES_MAX_DISTANCE "
    "VEHICLES_MAX_DURATION";
constexpr std::string_view section_keywords =
    "NODE_COORD_SECTION DISPLAY_DATA_SECTION EDGE_WEIGHT_SECTION DEMAND_SECTION DEPOT_SECTION "
    "SERVICE_TIME_SECTION TIME_WINDOW_SECTION CAPACITY_SECTION VEHICLES_FIXED_COST_SECTION "
    "VEHICLES_UNIT_DISTANCE_COST_SECTION VEHICLES_DEPOT_SECTION CAPACITIES FIXED_COSTS VARIABLE_COSTS "
    "NUMBER_OF_VEHICLES";

bool is_keyword_of(std::string_view keywords, std::string_view keyword) {
    return std::ranges::count(split(keywords), keyword) > 0;
}

/// Passes over a title, and a constraint whose value of 0 says that there is none. Refuses any other line.
void skip_unknown_line(const TextFile& file, const Line& line, bool is_first, std::string_view value,
                       std::vector<std::string>& notes) {
    const std::string keyword = vrplib_keyword(line);
    const bool is_unmodelled = !unmodelled_feature(keyword).empty();
    if (is_unmodelled && parse_number(value) == 0.0) {
        return;
    }
    if (is_first && !is_numeric_entry(line) && !keyword.ends_with("_SECTION")) {
        skip_remark(file, line, notes);
        return;
    }
    std::vector<std::string> valid;
    for (const std::string_view keywords : {value_keywords, section_keywords}) {
        const std::vector<std::string_view> words = split(keywords);
        valid.insert(valid.end(), words.begin(), words.end());
    }
    file.fail(line.number, parse_number(keyword) ? "numbers stand outside any section"
                                                 : why_unknown("keyword", keyword, valid));
}

void append_numbers(VrplibEntry& section, std::size_t line, std::string_view text) {
    for (const std::string_view word :
         split(text.substr(0, std::min(text.find('#'), text.find("//"))), between_numbers)) {
        section.numbers.push_back({line, word});
    }
}

}  // namespace

std::string vrplib_keyword(const Line& line) {
    return upper_case(std::string_view(line.text).substr(0, line.text.find_first_of(after_keyword)));
}

VrplibEntries split_vrplib(const TextFile& file, const std::vector<Line>& lines) {
    VrplibEntries entries;
    VrplibEntry* section = nullptr;
    for (const Line& line : lines) {
        if (is_comment(line) || is_rule(line)) {
            continue;
        }
        if (section != nullptr && std::isalpha(static_cast<unsigned char>(line.text.front())) == 0) {
            append_numbers(*section, line.number, line.text);
            continue;
        }
        const std::string keyword = vrplib_keyword(line);
        std::string_view value = std::string_view(line.text).substr(keyword.size());
        value.remove_prefix(std::min(value.size(), value.find_first_not_of(after_keyword)));
        section = nullptr;
        if (keyword == "EOF") {
            if (&line != &lines.back()) {
                entries.notes.push_back(fmt::format("what follows EOF on line {} is not read", line.number));
            }
            break;
        }
        const bool is_section = is_keyword_of(section_keywords, keyword);
        if (!is_section && !is_keyword_of(value_keywords, keyword)) {
            skip_unknown_line(file, line, &line == &lines.front(), value, entries.notes);
            continue;
        }
        const auto [entry, is_new] =
            entries.by_keyword.emplace(keyword, VrplibEntry{line.number, keyword, std::string(value)});
        if (!is_new && keyword != "COMMENT") {
            file.fail(line.number,
                      fmt::format("{} was already given on line {}", keyword, entry->second.line));
        }
        if (is_section) {
            section = &entry->second;
            append_numbers(*section, line.number, value);
        }
    }
    return entries;
}

}  // namespace routebench
