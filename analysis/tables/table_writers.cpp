#include "analysis/tables/table_writers.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/tables/table_layout.hpp"
#include "support/csv.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

double characters_in(std::string_view text, bool /*bold*/) {
    return static_cast<double>(display_width(text));
}

PageMetrics terminal_of(std::size_t width) {
    return {.width = static_cast<double>(width), .column_gap = 2, .block_gap = 3, .width_of = characters_in};
}

/// In characters: what GitHub shows of a file without scrolling, and the padding of its cells.
constexpr PageMetrics github_page{
    .width = 112, .column_gap = 3.5, .block_gap = 3.5, .width_of = characters_in};

std::string padded(std::string_view text, double width, bool to_the_left) {
    const std::string padding(static_cast<std::size_t>(std::max(0.0, width - characters_in(text, false))),
                              ' ');
    return to_the_left ? std::string(text) + padding : padding + std::string(text);
}

/// `blocks` has the lines of each of the panel's blocks.
std::string block_text(const Panel& panel, const std::vector<Lines>& blocks, const PageMetrics& terminal) {
    std::string text;
    for (std::size_t line = 0; line < blocks.front().size(); ++line) {
        std::string whole;
        for (std::size_t block = 0; block < panel.size(); ++block) {
            whole += padded(blocks[block][line], panel[block].width + terminal.block_gap, true);
        }
        text += whole.substr(0, whole.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

/// `columns` has the lines of each of the panel's columns.
std::string column_text(const Panel& panel, const std::vector<Lines>& columns, const PageMetrics& terminal) {
    std::vector<Lines> blocks;
    auto lines = columns.begin();
    for (const Block& block : panel) {
        Lines& joined = blocks.emplace_back(lines->size());
        for (const PlacedColumn& placed : block.columns) {
            const bool to_the_left = lines == columns.begin() || placed.column->content == Content::words;
            for (std::size_t line = 0; line < joined.size(); ++line) {
                joined[line] +=
                    padded("", &placed == &block.columns.front() ? 0 : terminal.column_gap, true) +
                    padded((*lines)[line], placed.width, to_the_left);
            }
            ++lines;
        }
    }
    return block_text(panel, blocks, terminal);
}

std::string panel_text(const Panel& panel, std::size_t rows, const PageMetrics& terminal) {
    std::vector<Lines> rules(panel.size());
    std::ranges::transform(panel, rules.begin(), [](const Block& block) {
        return Lines{std::string(static_cast<std::size_t>(block.width), '-')};
    });
    std::string text = block_text(panel, block_lines(panel), terminal) +
                       column_text(panel, heading_lines(panel), terminal) +
                       block_text(panel, rules, terminal);
    const std::vector<const PlacedColumn*> columns = columns_of(panel);
    std::vector<bool> has_marks(columns.size());
    std::transform(columns.begin(), columns.end(), has_marks.begin(),
                   [](const PlacedColumn* placed) { return !placed->wraps && placed->column->has_marks(); });
    const bool spaced = std::ranges::any_of(columns, &PlacedColumn::wraps);
    for (std::size_t row = 0; row < rows; ++row) {
        std::vector<Lines> lines = row_lines(panel, row, terminal);
        for (std::size_t column = 0; column < columns.size(); ++column) {
            // Numbers with and without a mark end at one place.
            lines[column].front() +=
                has_marks[column] && columns[column]->column->cells[row].mark == Mark::none ? "  " : "";
        }
        text += (spaced && row > 0 ? "\n" : "") + column_text(panel, lines, terminal);
    }
    return text + '\n';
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

std::string markdown_cell(std::string_view text, bool bold) {
    return fmt::format(" {0}{1}{0} |", bold && !text.empty() ? "**" : "", markdown_escaped(text));
}

/// Markdown has one line of headings. A panel of one block has that above it. Several blocks take the line,
/// and the columns' own headings follow in bold.
std::string markdown_panel(const Panel& panel, std::size_t row_count, bool is_one_of_several) {
    const std::vector<const PlacedColumn*> columns = columns_of(panel);
    const std::string& last_block = columns.back()->column->block;
    const bool is_one_block = is_one_of_several && panel.size() == 2 && panel.front().columns.size() == 1;
    const bool has_blocks = !last_block.empty() && !is_one_block;
    std::string blocks = "|";
    std::string headings = "|";
    std::string rule = "|";
    std::vector<std::string> rows(row_count, "|");
    const TableColumn* previous = nullptr;
    for (const PlacedColumn* placed : columns) {
        const TableColumn& column = *placed->column;
        blocks +=
            markdown_cell(previous != nullptr && previous->block == column.block ? "" : column.block, false);
        headings += markdown_cell(column.heading, has_blocks);
        rule += previous == nullptr || column.content == Content::words ? ":--|" : "--:|";
        for (std::size_t row = 0; row < rows.size(); ++row) {
            rows[row] += markdown_cell(marked_text(column.cells[row]), column.cells[row].is_best);
        }
        previous = &column;
    }
    return fmt::format(
        "{}{}\n{}\n{}{}\n\n", is_one_block ? "**" + markdown_escaped(last_block) + "**\n\n" : "",
        has_blocks ? blocks : headings, rule, has_blocks ? headings + '\n' : "", fmt::join(rows, "\n"));
}

/// Only where two presets would share a heading does it name them.
std::string csv_heading(const TableColumn& column, const Table& table) {
    const bool is_shared = std::ranges::any_of(table.columns, [&](const TableColumn& other) {
        return other.block == column.block && other.heading == column.heading &&
               other.preset != column.preset;
    });
    return (column.block.empty() ? "" : column.block + ": ") + column.heading +
           (is_shared && !column.preset.empty() ? " (" + column.preset + ')' : "");
}

}  // namespace

std::string as_paragraph(std::string_view text, std::size_t width) {
    return fmt::format("{}\n",
                       fmt::join(wrapped(text, static_cast<double>(width), terminal_of(width)), "\n"));
}

std::string to_text(const Table& table, std::size_t width) {
    const Table shown = as_shown(table);
    const PageMetrics terminal = terminal_of(width);
    std::string text = as_paragraph(table.title, width) + '\n';
    for (const Panel& panel : lay_out(shown, terminal)) {
        text += panel_text(panel, shown.row_count(), terminal);
    }
    for (const std::string& note : table.notes) {
        text += as_paragraph(note, width);
    }
    return text;
}

std::string to_csv(const Table& table) {
    std::vector<std::vector<std::string>> lines(table.row_count() + 1);
    for (const TableColumn& column : table.columns) {
        const std::string heading = csv_heading(column, table);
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

std::string to_tidy_csv(const Table& table) {
    constexpr std::array<const char*, 3> bounds{"", "lower", "upper"};
    std::string text = csv_line({"row", "block", "column", "preset", "value", "bound", "mark", "best", "runs",
                                 "finished", "failed", "counted", "text"});
    for (std::size_t row = 0; row < table.row_count(); ++row) {
        std::string label = table.columns.front().cells[row].text;
        for (std::size_t column = 1; column < table.label_columns; ++column) {
            label += " / " + table.columns[column].cells[row].text;
        }
        for (const TableColumn& column : std::span(table.columns).subspan(table.label_columns)) {
            const Cell& cell = column.cells[row];
            const auto count = [&](std::size_t runs) {
                return cell.counts.all == 0 ? "" : std::to_string(runs);
            };
            if (!cell.text.empty()) {
                // The text is needed only where it holds no number.
                text +=
                    csv_line({label, column.block, column.heading, column.preset,
                              cell.value ? in_full(*cell.value) : "",
                              bounds.at(static_cast<std::size_t>(cell.censoring)),
                              std::string(spelling_of(cell.mark).word), cell.is_best ? "true" : "false",
                              count(cell.counts.all), count(cell.counts.finished), count(cell.counts.failed),
                              count(cell.counts.counted), cell.value ? "" : cell.text});
            }
        }
    }
    return text;
}

std::string to_markdown(const Table& table) {
    const Table shown = as_shown(table);
    const std::vector<Panel> panels = lay_out(shown, github_page);
    std::string text = fmt::format("# {}\n\n", markdown_escaped(table.title));
    for (const Panel& panel : panels) {
        text += markdown_panel(panel, shown.row_count(), panels.size() > 1);
    }
    for (const std::vector<std::string>* lines : {&table.notes, &table.details}) {
        for (const std::string& note : *lines) {
            text += "- " + markdown_escaped(note) + '\n';
        }
    }
    return text;
}

}  // namespace routebench
