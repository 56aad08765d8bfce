#include "problems/formats/refusals.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

struct Sign {
    std::string_view text;
    std::string_view meaning;
};

/// How a word of a keyword starts, in the files of LKH-3, PyVRP and other public sets.
constexpr auto unmodelled_features = std::to_array<Sign>({
    {"TURN", "turn costs"},
    {"BACKHAUL", "backhauls"},
    {"LINEHAUL", "backhauls"},
    {"PICKUP", "pickups"},
    {"RELEASE", "release times"},
    {"PRIZE", "optional customers with prizes"},
    {"PROFIT", "optional customers with prizes"},
    {"SCORE", "optional customers with prizes"},
    {"COST_LIMIT", "optional customers with prizes"},
    {"GROUP", "client groups"},
    {"GVRP_SET", "client groups"},
    {"CTSP_SET", "client groups"},
    {"CLUSTER", "client groups"},
    {"RELOAD", "several trips for one vehicle"},
    {"ALLOWED", "customers that only some vehicles may serve"},
    {"DUMPING_SITES", "intermediate facilities"},
    {"FACILIT", "intermediate facilities"},
    {"ENERGY", "batteries and charging stations"},
    {"STATION", "batteries and charging stations"},
    {"SATELLITE", "two echelons"},
    {"EDGE_DATA", "a graph in which only some pairs of customers are joined"},
    {"FIXED_EDGES", "edges that every solution must use"},
    {"DRAFT", "draft limits"},
    {"PRECEDENCE", "precedences"},
    {"RISK", "a limit on a route's risk"},
    {"PERIOD", "plans for several days"},
    {"DEMAND_DIMENSION", "several kinds of load"},
    {"DEPOT_CAPACIT", "capacities of depots"},
    {"BREAK", "drivers' breaks"},
});

/// How one of the first lines of such a file starts.
constexpr auto foreign_formats = std::to_array<Sign>({
    {"#NB-TURNS", "turn costs are not supported: this is a file of the MCGRP with turn penalties"},
    {"NBTASKS", "plans for several days are not supported: this is a file of the periodic CARP"},
    {"STRINGID", "batteries and charging stations are not supported: this is a file of the electric VRPTW"},
    {"TMAX", "optional customers with prizes are not supported: this is a file of team orienteering"},
    {"VERSION HTTPS://GIT-LFS", "this is a Git LFS pointer, and not the file itself"},
    {"<!DOCTYPE HTML", "this is a web page; download the raw file"},
    {"<HTML", "this is a web page; download the raw file"},
    {"<?XML", "XML, such as VRP-REP's format, is not supported"},
    {"<INSTANCE", "XML, such as VRP-REP's format, is not supported"},
    {"TOUR_SECTION", "this is a solution, and not an instance"},
    {"ROUTE #1:", "this is a solution, and not an instance"},
    {"ROUTE 1 :", "this is a solution, and not an instance"},
});

}  // namespace

std::string_view unmodelled_feature(const std::string& keyword) {
    const std::string words =
        '_' + replace_all(replace_all(replace_all(upper_case(keyword), " ", "_"), "-", "_"), "#", "");
    for (const Sign& sign : unmodelled_features) {
        if (words.find('_' + std::string(sign.text)) != std::string::npos) {
            return sign.meaning;
        }
    }
    return "";
}

std::string why_unknown(std::string_view kind, const std::string& keyword,
                        const std::vector<std::string>& valid) {
    const std::string_view feature = unmodelled_feature(keyword);
    return feature.empty() ? unknown_keyword(kind, keyword, valid)
                           : fmt::format("{} is not supported: we do not model {}", keyword, feature);
}

void refuse_foreign_format(const TextFile& file, const std::vector<Line>& lines) {
    constexpr std::size_t header_lines = 15;
    constexpr std::size_t longest_sign = 32;
    for (const Line& line : std::span(lines).first(std::min(lines.size(), header_lines))) {
        const std::string start = upper_case(std::string_view(line.text).substr(0, longest_sign));
        for (const Sign& sign : foreign_formats) {
            if (start.starts_with(sign.text)) {
                file.fail(line.number, std::string(sign.meaning));
            }
        }
    }
}

void skip_remark(const TextFile& file, const Line& line, std::vector<std::string>& notes) {
    if (is_numeric_entry(line)) {
        file.fail(line.number,
                  fmt::format("{} may state a constraint, which this format does not have; if it is "
                              "a remark, start it with #",
                              in_quotes(line.text)));
    }
    notes.push_back(
        fmt::format("line {} was taken for a {}", line.number, line.number == 1 ? "title" : "remark"));
}

}  // namespace routebench
