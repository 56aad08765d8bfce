#include "problems/formats/plain/number_rows.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/refusals.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view between_values = " \t,;";
/// No row of these formats is longer. What is beyond is not split, so a huge line costs no memory.
constexpr std::size_t longest_row = 10'000;

NumberRow to_row(const Line& line) {
    const std::string_view text = line.text;
    NumberRow row{line.number, split(text.substr(0, longest_row), between_values)};
    if (text.size() > longest_row) {
        row.words.push_back(text.substr(longest_row));
    }
    return row;
}

bool is_all_numbers(const NumberRow& row) {
    return std::ranges::all_of(row.words,
                               [](std::string_view word) { return parse_number(word).has_value(); });
}

bool is_title_of_rows(const Line& first) {
    return !is_comment(first) && !is_rule(first) && !is_all_numbers(to_row(first));
}

}  // namespace

std::vector<NumberRow> number_rows(const std::vector<Line>& lines, std::size_t most) {
    std::vector<NumberRow> rows;
    for (const Line& line : lines) {
        if (rows.size() == most) {
            break;
        }
        if (is_comment(line) || is_rule(line) || (&line == &lines.front() && is_title_of_rows(line))) {
            continue;
        }
        if (NumberRow row = to_row(line); !row.words.empty()) {
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

std::vector<NumberRow> number_rows(const TextFile& file, const std::vector<Line>& lines,
                                   std::vector<std::string>& notes) {
    if (!lines.empty() && is_title_of_rows(lines.front())) {
        skip_remark(file, lines.front(), notes);
    }
    return number_rows(lines, lines.size());
}

std::vector<std::size_t> row_widths(const std::vector<Line>& lines, std::size_t count) {
    std::vector<std::size_t> widths;
    for (const NumberRow& row : number_rows(lines, count)) {
        widths.push_back(is_all_numbers(row) ? row.words.size() : 0);
    }
    widths.resize(count);
    return widths;
}

void expect_layout(const TextFile& file, const NumberRow& row, std::string_view layout) {
    if (row.words.size() != split(layout).size()) {
        file.fail(row.line, fmt::format("expected '{}', found {} values", layout, row.words.size()));
    }
}

void add_node(const TextFile& file, const NumberRow& row, std::size_t x, std::size_t demand,
              InstanceData& data) {
    if (std::ssize(data.demands) == max_nodes) {
        file.fail(row.line, fmt::format("there are more nodes than the limit of {}", max_nodes));
    }
    data.distances.metric = Metric::euclidean;
    data.distances.points.push_back(
        {file.signed_number(row.line, row.words[x], "a coordinate", max_coordinate),
         file.signed_number(row.line, row.words[x + 1], "a coordinate", max_coordinate)});
    data.demands.push_back(
        demand == no_index ? 0 : file.integer(row.line, row.words[demand], "a demand", 0, max_load));
    data.vertex_count = data.demands.size();
    data.distances.node_count = data.demands.size();
}

void expect_next_node(const TextFile& file, const NumberRow& row, const InstanceData& data) {
    const std::size_t next = data.demands.size() + data.first_vertex_number;
    if (parse_number(row.words.front()) != static_cast<double>(next)) {
        file.fail(row.line,
                  fmt::format("expected the row of node {}, found that of {}", next, row.words.front()));
    }
}

}  // namespace routebench
