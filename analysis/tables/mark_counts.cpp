#include "analysis/tables/mark_counts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace routebench {
namespace {

std::size_t different_in(std::map<Mark, std::size_t>& marks) {
    return marks[Mark::differs] + marks[Mark::better] + marks[Mark::worse];
}

std::vector<std::string> with_counts(std::vector<std::string> texts,
                                     std::initializer_list<std::size_t> counts) {
    for (const std::size_t count : counts) {
        texts.push_back(std::to_string(count));
    }
    return texts;
}

}  // namespace

std::vector<MarkCounts::Column> MarkCounts::Row::counted_columns() const {
    std::vector<Column> counted = columns;
    if (std::ranges::any_of(columns,
                            [](const Column& column) { return column.preset.starts_with("paper"); })) {
        std::erase_if(counted, [](const Column& column) { return column.preset.starts_with("tuned"); });
    }
    return counted;
}

void MarkCounts::add(const std::string& label, std::span<const Table> tables, const Results& results,
                     std::span<const Judgement> claims) {
    const auto found = std::ranges::find(rows_, label, &Row::label);
    Row& row = found != rows_.end() ? *found : rows_.emplace_back(Row{label});
    for (const Table& table : tables) {
        for (const TableColumn& column : table.columns) {
            if (!column.has_marks()) {
                continue;
            }
            Column& counted = row.columns.emplace_back(
                Column{table.name, column.heading, column.preset, column.content == Content::facts});
            for (std::size_t line = 0; line < column.cells.size(); ++line) {
                const Mark mark = column.cells[line].mark;
                ++counted.marks[mark];
                if (mark == Mark::differs || mark == Mark::worse) {
                    counted.differing.push_back(table.columns.front().cells[line].text);
                }
            }
        }
    }
    for (const Judgement& claim : claims) {
        ++row.findings[claim.finding];
    }
    row.runs += results.records.size() - results.not_planned.size();
    for (const auto& record : results.records) {
        row.made += record != nullptr ? 1U : 0U;
        row.on_stand_ins += record != nullptr && record->run.instance.stand_in ? 1U : 0U;
    }
}

Table MarkCounts::table(const std::string& title, const std::string& row_heading) const {
    Table table{.title = title,
                .columns = {{.heading = row_heading, .content = Content::words},
                            {"Values", "Reproduced"},
                            {"Values", "Different"},
                            {"Values", "Of those, better"},
                            {"Values", "Unfinished"},
                            {"Runs", "All"},
                            {"Runs", "Made"},
                            {"Runs", "On stand-ins"},
                            {"Instance facts", "As published"},
                            {"Instance facts", "Different"},
                            {"Claims", "Hold"},
                            {"Claims", "Reversed"},
                            {"Claims", "Undecided"}},
                .notes = {"Values are results of runs, under the preset paper where there is one. Times and "
                          "stand-ins are not counted."},
                .details = {"Times are shown as ratios, and a value from a stand-in says nothing about a "
                            "published one. A run "
                            "that several configs share counts in each."}};
    bool has_facts = false;
    bool has_claims = false;
    for (Row row : rows_) {
        std::map<Mark, std::size_t> values;
        std::map<Mark, std::size_t> facts;
        for (const Column& column : row.counted_columns()) {
            for (const auto& [mark, count] : column.marks) {
                (column.is_fact ? facts : values)[mark] += count;
            }
        }
        has_facts = has_facts || !facts.empty();
        has_claims = has_claims || !row.findings.empty();
        table.add_row(with_counts({row.label},
                                  {values[Mark::reproduced], different_in(values), values[Mark::better],
                                   values[Mark::unfinished], row.runs, row.made, row.on_stand_ins,
                                   facts[Mark::reproduced], different_in(facts), row.findings[Finding::holds],
                                   row.findings[Finding::reversed], row.findings[Finding::undecided]}));
    }
    std::erase_if(table.columns, [&](const TableColumn& column) {
        return (column.block == "Instance facts" && !has_facts) || (column.block == "Claims" && !has_claims);
    });
    return table;
}

Table MarkCounts::by_column(const std::string& label) const {
    constexpr std::size_t most_named = 4;
    Table table{.title = label + ": what is reproduced, and what differs",
                .columns = {{.heading = "Table"},
                            {.heading = "Column", .content = Content::words},
                            {"", "Reproduced"},
                            {"", "Better"},
                            {"", "Worse or different"},
                            {"", "Unfinished"},
                            {.heading = "On which rows", .content = Content::words}},
                .label_columns = 2};
    const auto row = std::ranges::find(rows_, label, &Row::label);
    for (Column& column : row == rows_.end() ? std::vector<Column>() : row->counted_columns()) {
        if (column.is_fact && column.differing.empty()) {
            continue;
        }
        const std::size_t named = std::min(column.differing.size(), most_named);
        std::vector<std::string> texts =
            with_counts({column.table, column.heading + (column.is_fact ? " (a fact)" : "")},
                        {column.marks[Mark::reproduced], column.marks[Mark::better], column.differing.size(),
                         column.marks[Mark::unfinished]});
        texts.push_back(fmt::format("{}{}", fmt::join(std::span(column.differing).first(named), ", "),
                                    named < column.differing.size()
                                        ? fmt::format(" and {} more", column.differing.size() - named)
                                        : ""));
        table.add_row(texts);
    }
    return table;
}

}  // namespace routebench
