#include "problems/formats/json_solution.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/words.hpp"

namespace routebench {
namespace {

/// A route of a record, or a plain list of its visits, as the line of a .sol file.
std::string route_line(const JsonNode& route) {
    const JsonNode* const type = route.is_object() ? route.find("vehicle_type") : nullptr;
    const JsonNode* visits = route.is_object() ? route.find("customers") : &route;
    std::string line =
        type == nullptr ? "Route:" : fmt::format("Route (type {}):", type->integer(1, max_vehicles));
    for (const JsonNode& visit : (visits == nullptr ? route.at("edges") : *visits).items()) {
        std::vector<std::int64_t> numbers;
        for (const JsonNode& number : visit.items()) {
            numbers.push_back(number.integer(0, max_edges));
        }
        line += visit.is_list() ? fmt::format(" ({})", fmt::join(numbers, ","))
                                : fmt::format(" {}", numbers.front());
    }
    return line + '\n';
}

}  // namespace

bool holds_json(const TextFile& file) {
    const std::size_t start = file.text().find_first_not_of(" \t\n");
    return start != std::string::npos && file.text()[start] == '{';
}

SolutionFile read_json_solution(const JsonNode& root, const Instance& instance) {
    std::string text;
    if (const JsonNode* routes = root.find_value("routes")) {
        for (const JsonNode& route : routes->items()) {
            text += route_line(route);
        }
    }
    SolutionFile file =
        text.empty() ? SolutionFile() : read_solution(TextFile(root.file() + ", route", text), instance);
    for (std::string& fault : file.faults) {
        fault = replace_all(fault, "line ", "route ");
    }
    for (const char* const key : {"cost", "upper_bound"}) {
        if (const JsonNode* cost = root.find_value(key)) {
            file.claimed_cost = cost->number(0, max_cost * max_edges);
        }
    }
    return file;
}

}  // namespace routebench
