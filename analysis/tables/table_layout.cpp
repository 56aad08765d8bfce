#include "analysis/tables/table_layout.hpp"

#include <algorithm>
#include <numeric>

namespace routebench {
namespace {

void add_column(Block& block, const TableColumn& column) {
    std::size_t width = display_width(column.heading);
    const std::size_t mark_width = column.has_marks() ? 2 : 0;
    for (const Cell& cell : column.cells) {
        width = std::max(width, display_width(cell.text) + mark_width);
    }
    block.columns.push_back(&column);
    block.widths.push_back(width);
}

}  // namespace

std::size_t Block::width() const {
    return std::accumulate(widths.begin(), widths.end(), column_gap * (widths.size() - 1));
}

std::size_t display_width(std::string_view text) {
    // Bytes 10xxxxxx continue a character.
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](unsigned char byte) { return byte >> 6U != 2; }));
}

std::vector<Panel> lay_out(const Table& table, std::size_t width) {
    std::vector<Block> blocks;
    for (const TableColumn& column : table.columns) {
        if (blocks.empty() || blocks.back().heading != column.block) {
            blocks.push_back({column.block});
        }
        add_column(blocks.back(), column);
    }
    Block labels;
    add_column(labels, table.columns.front());

    std::vector<Panel> panels(1);
    std::size_t used = 0;
    for (Block& block : blocks) {
        block.widths.front() += std::max(block.width(), display_width(block.heading)) - block.width();
        if (panels.back().size() > 1 && used + block.width() > width) {
            panels.push_back({labels});
            used = labels.width() + block_gap;
        }
        used += block.width() + block_gap;
        panels.back().push_back(std::move(block));
    }
    return panels;
}

std::string marked_text(const Cell& cell) {
    return cell.mark == Mark::none ? cell.text : cell.text + ' ' + std::string(spelling_of(cell.mark).symbol);
}

}  // namespace routebench
