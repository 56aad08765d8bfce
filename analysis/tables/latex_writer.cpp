#include <algorithm>
#include <array>
#include <bit>
#include <functional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/tables/table_layout.hpp"
#include "analysis/tables/table_writers.hpp"

namespace routebench {
namespace {

/// Characters and rows of \footnotesize type on a page with ordinary margins.
constexpr std::size_t page_width = 100;
constexpr std::size_t page_rows = 45;
/// What a panel's headings and rules take.
constexpr std::size_t heading_rows = 4;

constexpr std::array<std::pair<std::string_view, std::string_view>, 36> spellings{{
    {"\\", "\\textbackslash{}"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"_", "\\_"},
    {"%", "\\%"},
    {"&", "\\&"},
    {"#", "\\#"},
    {"$", "\\$"},
    {"^", "\\^{}"},
    {"~", "\\~{}"},
    {"<", "$<$"},
    {">", "$>$"},
    {"|", "$|$"},
    {"`", "\\`{}"},
    {"[", "{[}"},
    {"*", "{*}"},
    {"\"", "\\texttt{\"}"},
    {"–", "--"},
    {"≠", "$\\neq$"},
    {"▲", "$\\bigtriangleup$"},
    {"▼", "$\\bigtriangledown$"},
    {"=", "$=$"},
    {"≤", "$\\leq$"},
    {"≥", "$\\geq$"},
    {"×", "$\\times$"},
    {"±", "$\\pm$"},
    {"ε", "$\\varepsilon$"},
    {"α", "$\\alpha$"},
    {"β", "$\\beta$"},
    {"δ", "$\\delta$"},
    {"λ", "$\\lambda$"},
    {"μ", "$\\mu$"},
    {"σ", "$\\sigma$"},
    {"Δ", "$\\Delta$"},
    {"Φ", "$\\Phi$"},
    {"Ψ", "$\\Psi$"},
}};

/// What pdfLaTeX can set, beyond ASCII, without another package.
constexpr std::string_view known_characters =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž—‘’“”";

/// Takes the first character off UTF-8 text. One that would stop pdfLaTeX is shown by its code point.
std::string take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::max(1, std::countl_one(lead)));
    const std::string_view character = text.substr(0, length);
    text.remove_prefix(character.size());
    if (lead < 0x80) {
        return lead < ' ' || lead == 0x7F ? " " : std::string(character);
    }
    if (length > 1 && character.size() == length &&
        known_characters.find(character) != std::string_view::npos) {
        return std::string(character);
    }
    std::uint32_t code = lead & (0x7FU >> length);
    for (const char byte : character.substr(1)) {
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    return fmt::format("{{[}}U+{:04X}]", code);
}

std::string escaped(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto* const special =
            std::ranges::find_if(spellings, [&](const auto& entry) { return text.starts_with(entry.first); });
        if (special == spellings.end()) {
            result += take_character(text);
        } else {
            result += special->second;
            text.remove_prefix(special->first.size());
        }
    }
    return result;
}

std::string row_of(const Panel& panel, const std::function<std::string(const TableColumn&)>& text_of) {
    std::vector<std::string> cells;
    for (const Block& block : panel) {
        for (const TableColumn* column : block.columns) {
            cells.push_back(escaped(text_of(*column)));
        }
    }
    return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
}

std::string tabular(const Panel& panel, std::size_t first_row, std::size_t end_row) {
    std::vector<std::string> headings;
    std::string rules;
    std::size_t columns = 0;
    for (const Block& block : panel) {
        headings.push_back(
            fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", block.columns.size(), escaped(block.heading)));
        if (!block.heading.empty()) {
            rules += fmt::format("\\cmidrule(lr){{{}-{}}}", columns + 1, columns + block.columns.size());
        }
        columns += block.columns.size();
    }
    std::string text = fmt::format("\\begin{{tabular}}{{l{}}}\n\\toprule\n", std::string(columns - 1, 'r'));
    if (!rules.empty()) {
        text += fmt::format("{} \\\\\n{}\n", fmt::join(headings, " & "), rules);
    }
    text += row_of(panel, [](const TableColumn& column) { return column.heading; }) + "\\midrule\n";
    for (std::size_t row = first_row; row < end_row; ++row) {
        // The braces keep a label that starts with a bracket from being read as an option of the line before.
        text +=
            "{}" + row_of(panel, [&](const TableColumn& column) { return marked_text(column.cells[row]); });
    }
    return text + "\\bottomrule\n\\end{tabular}\\par\\medskip\n";
}

}  // namespace

std::string to_latex(const Table& table) {
    constexpr std::string_view type = "\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n";
    std::string text =
        fmt::format("% Needs \\usepackage{{booktabs}}.\n\\begin{{table}}[htbp]\n\\caption{{{}}}\n{}",
                    escaped(table.title), type);
    const std::size_t rows = table.columns.front().cells.size();
    std::size_t used = 0;
    for (const Panel& panel : lay_out(table, page_width)) {
        for (std::size_t first = 0; first == 0 || first < rows; first += page_rows) {
            const std::size_t end = std::min(rows, first + page_rows);
            if (used > 0 && used + end - first > page_rows) {
                text += fmt::format("\\end{{table}}\\clearpage\n\\begin{{table}}[htbp]\n{}", type);
                used = 0;
            }
            used += end - first + heading_rows;
            text += tabular(panel, first, end);
        }
    }
    text += "\\raggedright\n";
    for (const std::string& note : table.notes) {
        text += escaped(note) + "\\par\n";
    }
    return text + "\\end{table}\n";
}

}  // namespace routebench
