#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/solutions/program_outputs.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

bool starts_tour(const Line& line) {
    return upper_case(line.text).starts_with("TOUR_SECTION");
}

/// The nodes after TOUR_SECTION, from 0.
std::vector<Vertex> tour_nodes(const TextFile& file, const std::vector<Line>& lines,
                               const Instance& instance) {
    const auto first = static_cast<std::int64_t>(instance.data().first_vertex_number);
    std::vector<Vertex> nodes;
    for (auto line = std::ranges::find_if(lines, starts_tour) + 1; line != lines.end(); ++line) {
        for (const std::string_view word : split(is_comment(*line) ? "" : std::string_view(line->text))) {
            if (word == "-1" || upper_case(word) == "EOF") {
                return nodes;
            }
            nodes.push_back(
                static_cast<Vertex>(file.integer(line->number, word, "a node", first, max_edges) - first));
        }
    }
    return nodes;
}

}  // namespace

bool looks_like_tour(const std::vector<Line>& lines) {
    return std::ranges::any_of(lines, starts_tour);
}

SolutionFile read_tour(const TextFile& file, const std::vector<Line>& lines, const Instance& instance) {
    if (!instance.has(Feature::points) || instance.vehicle_types().size() > 1) {
        file.fail(0, "a tour can only hold the routes of customers with one depot and one type of vehicle");
    }
    const auto is_depot = [&](Vertex node) {
        return node == instance.depot() || node >= instance.data().vertex_count;
    };
    std::vector<Vertex> nodes = tour_nodes(file, lines, instance);
    const auto start = std::ranges::find_if(nodes, is_depot);
    if (start == nodes.end()) {
        file.fail(0, "the tour never visits the depot");
    }
    std::rotate(nodes.begin(), start, nodes.end());
    SolutionFile read{.notes = {"a cost in a tour's comment may be scaled, and is not checked"}};
    std::vector<Route>& routes = read.solution.routes;
    for (const Vertex node : nodes) {
        if (is_depot(node)) {
            routes.emplace_back();
        } else {
            routes.back().visits.push_back({node < instance.depot() ? node : node - 1});
        }
    }
    std::erase(routes, Route{});
    return read;
}

}  // namespace routebench
