#include "problems/formats/vrplib/vrplib_entries.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view after_keyword = " \t:=";
constexpr std::string_view between_numbers = " \t,;";

constexpr std::array<std::string_view, 21> known{"NAME",
                                                 "COMMENT",
                                                 "TYPE",
                                                 "DIMENSION",
                                                 "CAPACITY",
                                                 "VEHICLES",
                                                 "FLEET",
                                                 "EDGE_WEIGHT_TYPE",
                                                 "EDGE_WEIGHT_FORMAT",
                                                 "NODE_COORD_TYPE",
                                                 "DISPLAY_DATA_TYPE",
                                                 "BEST_KNOWN",
                                                 "NODE_COORD_SECTION",
                                                 "DISPLAY_DATA_SECTION",
                                                 "EDGE_WEIGHT_SECTION",
                                                 "DEMAND_SECTION",
                                                 "DEPOT_SECTION",
                                                 "CAPACITY_SECTION",
                                                 "VEHICLES_FIXED_COST_SECTION",
                                                 "VEHICLES_UNIT_DISTANCE_COST_SECTION",
                                                 "VEHICLES_DEPOT_SECTION"};

/// Constraints that we do not model. A value of 0 means that there is none.
constexpr std::array<std::string_view, 15> unmodelled{
    "DISTANCE",         "SERVICE_TIME",          "SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION",
    "BACKHAUL_SECTION", "RELEASE_TIME_SECTION",  "PRIZE_SECTION",        "PICKUP_AND_DELIVERY_SECTION",
    "EDGE_DATA_FORMAT", "EDGE_DATA_SECTION",     "FIXED_EDGES_SECTION",  "SCALE",
    "PICKUP_SECTION",   "VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_DURATION"};

bool is_among(const auto& keywords, std::string_view keyword) {
    return std::ranges::find(keywords, keyword) != keywords.end();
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
        if (is_among(unmodelled, keyword)) {
            if (parse_number(value) != 0.0) {
                file.fail(line.number,
                          keyword + " is not supported: it is a constraint that we do not model");
            }
        } else if (is_among(known, keyword)) {
            const auto [entry, is_new] =
                entries.by_keyword.emplace(keyword, VrplibEntry{line.number, keyword, std::string(value)});
            if (!is_new && keyword != "COMMENT") {
                file.fail(line.number,
                          fmt::format("{} was already given on line {}", keyword, entry->second.line));
            }
            if (keyword.ends_with("_SECTION")) {
                section = &entry->second;
                append_numbers(*section, line.number, value);
            }
        } else if (&line == &lines.front() && !is_numeric_entry(line)) {
            entries.notes.push_back(fmt::format("line {} was taken for a title", line.number));
        } else if (parse_number(keyword)) {
            file.fail(line.number, "numbers stand outside any section");
        } else {
            file.fail(line.number, unknown_name("keyword", keyword, {known.begin(), known.end()}));
        }
    }
    return entries;
}

}  // namespace routebench
