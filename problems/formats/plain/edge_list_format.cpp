#include "problems/formats/plain/edge_list_format.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/plain/number_rows.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// The vehicles, the capacity and two bounds.
constexpr std::size_t closing_numbers = 4;
constexpr std::size_t numbers_in_an_edge = 4;

Edge read_edge(const TextFile& file, const NumberRow& row, std::int64_t last_vertex) {
    const Load demand = file.integer(row.line, row.words[3], "a demand", 0, max_load);
    return {.from = static_cast<Vertex>(file.integer(row.line, row.words[0], "a vertex", 0, last_vertex)),
            .to = static_cast<Vertex>(file.integer(row.line, row.words[1], "a vertex", 0, last_vertex)),
            .cost = file.number(row.line, row.words[2], "a cost", max_cost),
            .demand = demand,
            .required = demand > 0};
}

}  // namespace

bool looks_like_edge_list(const std::vector<Line>& lines) {
    return row_widths(lines, 1) == std::vector<std::size_t>{1};
}

InstanceData read_edge_list(const TextFile& file, const std::vector<Line>& lines) {
    InstanceData data{.first_vertex_number = 0};
    const std::vector<NumberRow> rows = number_rows(file, lines, data.notes);
    if (rows.size() < 2 || rows[1].words.size() != 1) {
        file.fail(lines.front().number,
                  "unknown format: it starts with one number, as the numeric edge list and Taillard's fleet "
                  "text do, but the next line is neither the number of edges nor a depot's '0 x y 0'");
    }
    const std::int64_t vertices =
        file.integer(rows[0].line, rows[0].words[0], "the number of vertices", 1, max_vertices);
    const std::int64_t declared =
        file.integer(rows[1].line, rows[1].words[0], "the number of edges", 0, max_edges);
    data.vertex_count = static_cast<std::size_t>(vertices);

    auto row = rows.begin() + 2;
    for (; row != rows.end() && row->words.size() > 1; ++row) {
        if (row->words.size() != numbers_in_an_edge) {
            file.fail(row->line,
                      fmt::format("expected 'from to cost demand', found {} values; {} edges are declared, "
                                  "and {} came before it",
                                  row->words.size(), declared, data.edges.size()));
        }
        data.edges.push_back(read_edge(file, *row, vertices - 1));
    }
    if (std::ssize(data.edges) != declared) {
        file.fail(rows[1].line,
                  fmt::format("{} edges are declared, but {} are listed", declared, data.edges.size()));
    }
    const auto stray = std::find_if(row, rows.end(), [](const NumberRow& closing) {
        return closing.words.size() != 1 || !parse_number(closing.words[0]);
    });
    if (stray != rows.end() || rows.end() - row != closing_numbers) {
        file.fail(stray != rows.end() ? stray->line : rows.back().line,
                  fmt::format(
                      "expected {} lines of one number after the edges (vehicles, capacity and two bounds), "
                      "found {}",
                      closing_numbers, stray - row));
    }
    data.capacity = file.integer(row[1].line, row[1].words[0], "the capacity", 1, max_load);
    return data;
}

}  // namespace routebench
