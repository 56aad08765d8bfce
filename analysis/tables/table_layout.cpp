#include "analysis/tables/table_layout.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>
#include <span>

#include "support/words.hpp"

namespace routebench {
namespace {

/// In digits. Words are not squeezed into a narrower column to keep a table in one panel.
constexpr double narrowest_words = 18;
/// In digits. A block's heading is never broken inside a word as short as this.
constexpr double short_word = 8;
/// Of the page, what the labels may take in a table that is split.
constexpr double share_for_labels = 0.45;

using Columns = std::span<const PlacedColumn>;

/// The least width at which a heading takes at most about so many lines.
double width_for_lines(std::string_view heading, std::size_t lines, const PageMetrics& metrics) {
    double width = metrics.width_of(heading, false) / static_cast<double>(lines);
    for (const std::string_view word : split(heading)) {
        width = std::max(width, metrics.width_of(word, false));
    }
    width = std::ceil(width);
    while (wrapped(heading, width, metrics).size() > lines) {
        width += metrics.digit;
    }
    return width;
}

class Layout {
public:
    /// Headings may take so many lines.
    Layout(const Table& table, const PageMetrics& metrics, std::size_t heading_lines)
        : metrics_(metrics), heading_lines_(heading_lines), label_count_(table.label_columns) {
        for (const TableColumn& column : table.columns) {
            const double mark = column.has_marks() ? metrics.width_of(" =", false) : 0;
            double width = width_for_lines(column.heading, heading_lines, metrics);
            for (const Cell& cell : column.cells) {
                width = std::max(width, metrics.width_of(cell.shown_text(), cell.is_best) + mark);
            }
            columns_.push_back({&column, width});
        }
    }

    [[nodiscard]] bool fits() const { return excess(columns_) <= 0; }

    /// Narrows the widest columns of words, if that makes the table fit.
    bool squeeze_words() {
        const std::vector<PlacedColumn> before = columns_;
        for (int cut = 0; metrics_.width >= (narrowest_words + cut) * metrics_.digit; ++cut) {
            const double limit = metrics_.width - cut * metrics_.digit;
            for (PlacedColumn& placed : columns_) {
                if (placed.column->content == Content::words && has_prose(*placed.column)) {
                    narrow(placed, limit);
                }
            }
            if (fits()) {
                return true;
            }
        }
        columns_ = before;
        return false;
    }

    [[nodiscard]] std::vector<Panel> panels() {
        if (fits()) {
            return {panel_of(columns_)};
        }
        for (PlacedColumn& label : std::span(columns_).first(label_count_)) {
            narrow(label, std::floor(share_for_labels * metrics_.width / static_cast<double>(label_count_)));
        }
        const std::vector<PlacedColumn> labels(columns_.begin(),
                                               columns_.begin() + static_cast<std::ptrdiff_t>(label_count_));
        for (PlacedColumn& placed : std::span(columns_).subspan(label_count_)) {
            narrow(placed, -excess(labels) - metrics_.block_gap);
        }
        std::vector<std::vector<PlacedColumn>> parts{labels};
        for (const Columns block : blocks_of(Columns(columns_).subspan(label_count_))) {
            place(block, labels, parts);
        }
        std::vector<Panel> result(parts.size());
        std::ranges::transform(parts, result.begin(), [&](const auto& part) { return panel_of(part); });
        return result;
    }

private:
    /// Names of instances are better left whole.
    static bool has_prose(const TableColumn& column) {
        constexpr std::size_t least_words = 4;
        return std::ranges::any_of(column.cells,
                                   [](const Cell& cell) { return split(cell.text).size() >= least_words; });
    }

    void narrow(PlacedColumn& placed, double limit) const {
        placed.wraps = placed.wraps || placed.width > limit;
        placed.width = std::min(placed.width, std::max(limit, metrics_.digit));
    }

    static std::vector<Columns> blocks_of(Columns columns) {
        std::vector<Columns> blocks;
        for (std::size_t first = 0, end = 0; first < columns.size(); first = end) {
            while (end < columns.size() && columns[end].column->block == columns[first].column->block) {
                ++end;
            }
            blocks.push_back(columns.subspan(first, end - first));
        }
        return blocks;
    }

    [[nodiscard]] double own_width(Columns block) const {
        return std::accumulate(
            block.begin(), block.end(), -metrics_.column_gap,
            [&](double sum, const PlacedColumn& placed) { return sum + placed.width + metrics_.column_gap; });
    }

    /// With its heading, which takes at most half the page unless its columns take more.
    [[nodiscard]] double block_width(Columns block) const {
        return std::max(own_width(block),
                        std::min(std::max(std::floor(metrics_.width / 2) - metrics_.block_gap,
                                          short_word * metrics_.digit),
                                 width_for_lines(block.front().column->block, heading_lines_, metrics_)));
    }

    /// By how much the columns are wider than the page.
    [[nodiscard]] double excess(Columns columns) const {
        double width = -metrics_.block_gap;
        for (const Columns block : blocks_of(columns)) {
            width += block_width(block) + metrics_.block_gap;
        }
        return width - metrics_.width;
    }

    [[nodiscard]] bool fits_after(std::vector<PlacedColumn> part, Columns more) const {
        part.insert(part.end(), more.begin(), more.end());
        return excess(part) <= 0;
    }

    /// A block that fits no panel is cut into as few pieces as will do, of about equal numbers of columns.
    void place(Columns block, const std::vector<PlacedColumn>& labels,
               std::vector<std::vector<PlacedColumn>>& parts) const {
        if (!fits_after(parts.back(), block) && parts.back().size() > labels.size()) {
            // A few facts about the instances do not fill a panel.
            const bool only_facts =
                parts.back().back().column->content == Content::facts && parts.size() == 1;
            if (!only_facts || !fits_after(parts.back(), block.first(1))) {
                parts.push_back(labels);
            }
        }
        const auto longest_start = [&](const std::vector<PlacedColumn>& part, Columns rest) {
            std::size_t count = 1;
            while (count < rest.size() && fits_after(part, rest.first(count + 1))) {
                ++count;
            }
            return count;
        };
        const auto pieces_for = [&](Columns rest) {
            std::size_t pieces = 0;
            for (; !rest.empty(); ++pieces) {
                rest = rest.subspan(longest_start(labels, rest));
            }
            return pieces;
        };
        while (!block.empty()) {
            const std::size_t most = longest_start(parts.back(), block);
            const std::size_t later = pieces_for(block.subspan(most));
            std::size_t count = std::min(most, (block.size() + later) / (later + 1));
            while (pieces_for(block.subspan(count)) > later) {
                ++count;
            }
            parts.back().insert(parts.back().end(), block.begin(),
                                block.begin() + static_cast<std::ptrdiff_t>(count));
            block = block.subspan(count);
            if (!block.empty()) {
                parts.push_back(labels);
            }
        }
    }

    [[nodiscard]] Panel panel_of(Columns columns) const {
        Panel panel;
        for (const Columns group : blocks_of(columns)) {
            Block& block = panel.emplace_back(
                Block{.columns = {group.begin(), group.end()}, .width = block_width(group)});
            block.columns.front().width += block.width - own_width(group);
            if (const std::string& heading = group.front().column->block; !heading.empty()) {
                block.heading = wrapped(heading, block.width, metrics_);
            }
            for (PlacedColumn& placed : block.columns) {
                placed.heading = wrapped(placed.column->heading, placed.width, metrics_);
            }
        }
        return panel;
    }

    const PageMetrics& metrics_;
    std::size_t heading_lines_;
    std::size_t label_count_;
    std::vector<PlacedColumn> columns_;
};

/// Fills all to one length with empty lines.
std::vector<Lines> levelled(std::vector<Lines> columns, bool at_the_top) {
    const std::size_t height = std::ranges::max(columns, {}, &Lines::size).size();
    for (Lines& lines : columns) {
        lines.insert(at_the_top ? lines.begin() : lines.end(), height - lines.size(), "");
    }
    return columns;
}

/// On its block if that has one preset, and else on each column. A heading that names it is left as it is.
void head_presets(Table& table) {
    const std::vector<TableColumn> plain = table.columns;
    for (TableColumn& column : table.columns) {
        std::set<std::string> presets;
        for (const TableColumn& other : plain) {
            if (other.block == column.block) {
                presets.insert(other.preset);
            }
        }
        std::string& heading = presets.size() == 1 ? column.block : column.heading;
        const std::string name = upper_case(column.preset.substr(0, column.preset.find(',')));
        if (upper_case(column.block).find(name) == std::string::npos &&
            upper_case(heading).find(name) == std::string::npos) {
            heading += " (" + column.preset + ')';
        }
    }
}

}  // namespace

std::size_t display_width(std::string_view text) {
    // Bytes 10xxxxxx continue a character.
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](unsigned char byte) { return byte >> 6U != 2; }));
}

std::string_view take_character(std::string_view& text) {
    const auto length =
        static_cast<std::size_t>(std::max(1, std::countl_one(static_cast<unsigned char>(text.front()))));
    const std::string_view character = text.substr(0, length);
    text.remove_prefix(character.size());
    return character;
}

Lines wrapped(std::string_view text, double width, const PageMetrics& metrics) {
    const auto fits = [&](const std::string& line) { return metrics.width_of(line, false) <= width; };
    Lines lines(1);
    for (std::string_view word : split(text, " \t\r\n")) {
        if (!lines.back().empty()) {
            if (std::string longer = lines.back() + ' ' + std::string(word); fits(longer)) {
                lines.back() = std::move(longer);
                continue;
            }
            lines.emplace_back();
        }
        while (!word.empty()) {
            const std::string character(take_character(word));
            if (!lines.back().empty() && !fits(lines.back() + character)) {
                lines.emplace_back();
            }
            lines.back() += character;
        }
    }
    return lines;
}

Table as_shown(const Table& table) {
    Table shown = table;
    std::erase_if(shown.columns, [](const TableColumn& column) { return column.hidden; });
    if (shown.heads_presets) {
        head_presets(shown);
    }
    return shown;
}

std::vector<Panel> lay_out(const Table& shown, const PageMetrics& metrics) {
    if (Layout plain(shown, metrics, 1); plain.fits()) {
        return plain.panels();
    }
    if (Layout two_lines(shown, metrics, 2); two_lines.fits() || two_lines.squeeze_words()) {
        return two_lines.panels();
    }
    // A third line of headings is worth only a panel saved.
    const std::vector<Panel> lower = Layout(shown, metrics, 2).panels();
    const std::vector<Panel> higher = Layout(shown, metrics, 3).panels();
    return higher.size() < lower.size() ? higher : lower;
}

std::string marked_text(const Cell& cell) {
    return cell.mark == Mark::none ? cell.shown_text()
                                   : cell.shown_text() + ' ' + std::string(spelling_of(cell.mark).symbol);
}

std::vector<const PlacedColumn*> columns_of(const Panel& panel) {
    std::vector<const PlacedColumn*> columns;
    for (const Block& block : panel) {
        for (const PlacedColumn& placed : block.columns) {
            columns.push_back(&placed);
        }
    }
    return columns;
}

std::vector<Lines> heading_lines(const Panel& panel) {
    std::vector<Lines> lines;
    for (const PlacedColumn* placed : columns_of(panel)) {
        lines.push_back(placed->heading);
    }
    return levelled(std::move(lines), true);
}

std::vector<Lines> block_lines(const Panel& panel) {
    std::vector<Lines> lines(panel.size());
    std::ranges::transform(panel, lines.begin(), &Block::heading);
    return levelled(std::move(lines), true);
}

std::vector<Lines> row_lines(const Panel& panel, std::size_t row, const PageMetrics& metrics) {
    std::vector<Lines> lines;
    for (const PlacedColumn* placed : columns_of(panel)) {
        const Cell& cell = placed->column->cells[row];
        lines.push_back(placed->wraps ? wrapped(marked_text(cell), placed->width, metrics)
                                      : Lines{marked_text(cell)});
    }
    return levelled(std::move(lines), false);
}

}  // namespace routebench
