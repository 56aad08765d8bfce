#include "analysis/tables/mark_counts.hpp"

namespace routebench {

void MarkCounts::add(const std::string& label, std::span<const Table> tables, const Results& results) {
    const auto found = std::ranges::find(rows_, label, &Row::label);
    Row& row = found != rows_.end() ? *found : rows_.emplace_back(Row{label});
    for (const Table& table : tables) {
        for (const TableColumn& column : table.columns) {
            for (const Cell& cell : column.cells) {
                ++row.marks[cell.mark];
            }
        }
    }
    row.runs += results.records.size();
    for (const auto& record : results.records) {
        row.made += record != nullptr ? 1U : 0U;
        row.on_stand_ins += record != nullptr && record->run.instance.stand_in ? 1U : 0U;
    }
}

Table MarkCounts::table(const std::string& title, const std::string& row_heading) const {
    Table table{
        title,
        {{"", row_heading},
         {"Values", "Reproduced"},
         {"Values", "Different"},
         {"Values", "Of those, better"},
         {"Values", "Unfinished"},
         {"Runs", "All"},
         {"Runs", "Made"},
         {"Runs", "On stand-ins"}},
        {"Times are shown as ratios and are not counted here. Nor is a value from a stand-in, which says "
         "nothing about a published one. A run that several configs share counts in each."}};
    for (Row row : rows_) {
        const std::array counts{row.marks[Mark::reproduced],
                                row.marks[Mark::differs] + row.marks[Mark::better] + row.marks[Mark::worse],
                                row.marks[Mark::better],
                                row.marks[Mark::unfinished],
                                row.runs,
                                row.made,
                                row.on_stand_ins};
        table.columns.front().cells.push_back({row.label});
        for (std::size_t index = 0; index < counts.size(); ++index) {
            table.columns[index + 1].cells.push_back({std::to_string(counts.at(index))});
        }
    }
    return table;
}

}  // namespace routebench
