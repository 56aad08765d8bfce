#include "analysis/tables/table_writers.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/tables/table_layout.hpp"
#include "support/csv.hpp"

namespace routebench {
namespace {

std::size_t row_count(const Table& table) {
    return table.columns.front().cells.size();
}

std::string padded(std::string_view text, std::size_t width, bool to_the_left) {
    const std::string padding(width - std::min(width, display_width(text)), ' ');
    return to_the_left ? std::string(text) + padding : padding + std::string(text);
}

/// A line of a panel, with what `text_of` gives for each block.
std::string text_line(const Panel& panel, const std::function<std::string(const Block&)>& text_of) {
    std::string line;
    for (const Block& block : panel) {
        line += padded(text_of(block), block.width() + block_gap, true);
    }
    return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

std::string text_cells(const Panel& panel, const std::function<std::string(const TableColumn&)>& text_of) {
    return text_line(panel, [&](const Block& block) {
        std::vector<std::string> cells;
        for (std::size_t index = 0; index < block.columns.size(); ++index) {
            const bool is_label = &block == &panel.front() && index == 0;
            cells.push_back(padded(text_of(*block.columns[index]), block.widths[index], is_label));
        }
        return fmt::format("{}", fmt::join(cells, std::string(column_gap, ' ')));
    });
}

std::string markdown_escaped(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        if (std::string_view("\\`*_[]<>|&#$~").find(letter) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped += letter == '\n' ? ' ' : letter;
    }
    return escaped;
}

}  // namespace

std::string to_text(const Table& table, std::size_t width) {
    std::string text = table.title + "\n\n";
    for (const Panel& panel : lay_out(table, width)) {
        if (panel.size() > 1) {
            text += text_line(panel, [](const Block& block) { return std::string(block.heading); });
        }
        text += text_cells(panel, [](const TableColumn& column) { return column.heading; });
        text += text_line(panel, [](const Block& block) { return std::string(block.width(), '-'); });
        for (std::size_t row = 0; row < row_count(table); ++row) {
            text += text_cells(panel, [&](const TableColumn& column) {
                const Cell& cell = column.cells[row];
                return cell.mark == Mark::none && column.has_marks() ? cell.text + "  " : marked_text(cell);
            });
        }
        text += '\n';
    }
    for (const std::string& note : table.notes) {
        text += note + '\n';
    }
    return text;
}

std::string to_csv(const Table& table) {
    std::vector<std::vector<std::string>> lines(row_count(table) + 1);
    for (const TableColumn& column : table.columns) {
        const std::string heading =
            column.block.empty() ? column.heading : column.block + ": " + column.heading;
        const bool has_marks = column.has_marks();
        for (std::size_t line = 0; line < lines.size(); ++line) {
            lines[line].push_back(line == 0 ? heading : column.cells[line - 1].text);
            if (has_marks) {
                lines[line].emplace_back(line == 0
                                             ? heading + " (mark)"
                                             : std::string(spelling_of(column.cells[line - 1].mark).word));
            }
        }
    }
    std::string text;
    for (const std::vector<std::string>& line : lines) {
        text += csv_line(line);
    }
    return text;
}

std::string to_markdown(const Table& table) {
    // Markdown has one line of headings, so the blocks take it, and the columns' own follow in bold.
    const bool has_blocks = !table.columns.back().block.empty();
    std::string blocks = "|";
    std::string headings = "|";
    std::string rule = "|";
    std::vector<std::string> rows(row_count(table), "|");
    const TableColumn* previous = nullptr;
    for (const TableColumn& column : table.columns) {
        blocks += fmt::format(" {} |", previous != nullptr && previous->block == column.block
                                           ? ""
                                           : markdown_escaped(column.block));
        headings += fmt::format(" {0}{1}{0} |", has_blocks && !column.heading.empty() ? "**" : "",
                                markdown_escaped(column.heading));
        rule += previous == nullptr ? ":--|" : "--:|";
        for (std::size_t row = 0; row < rows.size(); ++row) {
            rows[row] += fmt::format(" {} |", markdown_escaped(marked_text(column.cells[row])));
        }
        previous = &column;
    }
    std::string text =
        fmt::format("# {}\n\n{}\n{}\n{}{}\n\n", markdown_escaped(table.title), has_blocks ? blocks : headings,
                    rule, has_blocks ? headings + '\n' : "", fmt::join(rows, "\n"));
    for (const std::string& note : table.notes) {
        text += "- " + markdown_escaped(note) + '\n';
    }
    return text;
}

}  // namespace routebench
