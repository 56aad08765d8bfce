#include <algorithm>
#include <cctype>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/tables/latex_text.hpp"
#include "analysis/tables/table_layout.hpp"
#include "analysis/tables/table_writers.hpp"

namespace routebench {
namespace {

/// The class article at 10, 11 and 12 pt has room for at least this, in digits and lines: in \footnotesize
/// with a \tabcolsep of 4 pt, and in an indented paragraph of normal size.
constexpr PageMetrics small_page{.width = 78, .column_gap = 1.9, .block_gap = 1.9, .width_of = latex_width};
constexpr PageMetrics normal_page{.width = 63, .column_gap = 2.4, .block_gap = 2.4, .width_of = latex_width};
constexpr std::size_t small_lines = 45;
constexpr std::size_t normal_lines = 36;
/// What the rules of a tabular and the space after it take.
constexpr std::size_t lines_for_rules = 3;

/// Something that is not broken across pages.
struct LatexPiece {
    std::string text{};
    std::size_t lines = 0;
};

/// A row of the tabular for each line.
std::string tabular_rows(const std::vector<Lines>& columns) {
    std::string text;
    for (std::size_t line = 0; line < columns.front().size(); ++line) {
        Lines cells(columns.size());
        std::ranges::transform(columns, cells.begin(), [&](const Lines& lines) { return lines[line]; });
        text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    }
    return text;
}

std::vector<Lines> all_escaped(std::vector<Lines> columns) {
    for (Lines& lines : columns) {
        std::ranges::transform(lines, lines.begin(), latex_escaped);
    }
    return columns;
}

LatexPiece tabular_head(const Panel& panel) {
    std::string alignment;
    for (const PlacedColumn* placed : columns_of(panel)) {
        alignment += alignment.empty() || placed->column->content == Content::words ? 'l' : 'r';
    }
    std::vector<Lines> blocks = all_escaped(block_lines(panel));
    std::string rules;
    std::size_t before = 0;
    for (std::size_t block = 0; block < panel.size(); ++block) {
        const std::size_t count = panel[block].columns.size();
        const bool is_last = block + 1 == panel.size();
        for (std::string& line : blocks[block]) {
            line = fmt::format("\\multicolumn{{{}}}{{{}c{}}}{{{}}}", count, block == 0 ? "@{}" : "",
                               is_last ? "@{}" : "", line);
        }
        if (!panel[block].heading.empty()) {
            rules += fmt::format("\\cmidrule({}){{{}-{}}}", is_last ? "l" : "lr", before + 1, before + count);
        }
        before += count;
    }
    const std::vector<Lines> headings = all_escaped(heading_lines(panel));
    return {fmt::format("\\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\toprule\n{}{}{}{}\\midrule\n", alignment,
                        tabular_rows(blocks), rules, rules.empty() ? "" : "\n", tabular_rows(headings)),
            blocks.front().size() + headings.front().size() + lines_for_rules};
}

LatexPiece tabular_row(const Panel& panel, std::size_t row, const PageMetrics& page) {
    const std::vector<const PlacedColumn*> columns = columns_of(panel);
    std::vector<Lines> lines = all_escaped(row_lines(panel, row, page));
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (columns[column]->column->cells[row].is_best && !columns[column]->wraps) {
            lines[column].front() = fmt::format("\\textbf{{{}}}", lines[column].front());
        }
    }
    const bool spaced = row > 0 && std::ranges::any_of(columns, &PlacedColumn::wraps);
    return {(spaced ? "\\addlinespace\n" : "") + tabular_rows(lines),
            lines.front().size() + (spaced ? 1 : 0)};
}

/// Each panel as tabulars of at most `most_lines`, and of about equal lengths.
std::vector<LatexPiece> tabulars_of(const Table& table, const PageMetrics& page, std::size_t most_lines) {
    const Table shown = as_shown(table);
    std::vector<LatexPiece> tabulars;
    for (const Panel& panel : lay_out(shown, page)) {
        const LatexPiece head = tabular_head(panel);
        const std::size_t room = std::max(most_lines, head.lines + 1) - head.lines;
        std::vector<LatexPiece> rows;
        std::size_t all_lines = 0;
        for (std::size_t row = 0; row < shown.row_count(); ++row) {
            all_lines += rows.emplace_back(tabular_row(panel, row, page)).lines;
        }
        const std::size_t pieces = std::max<std::size_t>(1, (all_lines + room - 1) / room);
        const std::size_t share = (all_lines + pieces - 1) / pieces;
        tabulars.push_back(head);
        for (const LatexPiece& row : rows) {
            if (const std::size_t used = tabulars.back().lines - head.lines;
                used > 0 && (used >= share || used + row.lines > room)) {
                tabulars.push_back(head);
            }
            tabulars.back().text += row.text;
            tabulars.back().lines += row.lines;
        }
    }
    for (LatexPiece& tabular : tabulars) {
        tabular.text += "\\bottomrule\n\\end{tabular}\n";
    }
    return tabulars;
}

std::string latex_label(const Table& table, const std::string& scope) {
    std::string label = (scope.empty() ? "" : scope + ':') + (table.name.empty() ? table.title : table.name);
    std::ranges::replace(label, '/', ':');
    std::ranges::replace_if(
        label, [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != ':'; }, '-');
    return "tab:" + label;
}

}  // namespace

std::string to_latex(const Table& table, const std::string& scope) {
    constexpr std::string_view type = "\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n";
    // The caption is in the normal size, after "Table 10: ".
    const std::size_t caption_lines =
        wrapped("Table 10: " + table.title, normal_page.width, normal_page).size() * 5 / 4 + 1;
    std::vector<LatexPiece> pieces =
        tabulars_of(table, small_page, small_lines - std::min(caption_lines, small_lines / 2));
    for (LatexPiece& tabular : pieces) {
        tabular.text += "\\par\\medskip\n";
    }
    for (const std::string& note : table.notes) {
        pieces.push_back({fmt::format("{{\\raggedright {}\\par}}\n", latex_paragraph(note)),
                          wrapped(note, small_page.width, small_page).size()});
    }
    const std::string label = latex_label(table, scope);
    std::string text = fmt::format(
        "% Needs "
        "\\usepackage{{booktabs}}.\n\\begin{{table}}[htbp]\n\\caption{{{}}}\\label{{{}}}\n\\medskip{}",
        latex_paragraph(table.title), label, type);
    std::size_t used = caption_lines;
    for (const LatexPiece& piece : pieces) {
        if (used + piece.lines > small_lines && &piece != &pieces.front()) {
            text += fmt::format(
                "\\end{{table}}\\clearpage\n\\begin{{table}}[htbp]\n{}Table~\\ref{{{}}}, "
                "continued\\par\\medskip\n",
                type, label);
            used = 2;
        }
        used += piece.lines;
        text += piece.text;
    }
    return text + "\\end{table}\n";
}

std::string to_latex_tabular(const Table& table) {
    std::string text;
    for (const LatexPiece& tabular : tabulars_of(table, normal_page, normal_lines)) {
        text += (text.empty() ? "" : "\\par\\medskip\n") + tabular.text;
    }
    return text;
}

}  // namespace routebench
