#include "analysis/table_notes.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace routebench {
namespace {

void note_cells(const Table& table, std::vector<std::string>& notes) {
    std::map<Mark, std::size_t> marks;
    bool has_lower_bound = false;
    for (const TableColumn& column : table.columns) {
        for (const Cell& cell : column.cells) {
            if (cell.mark != Mark::none) {
                ++marks[cell.mark];
            }
            has_lower_bound = has_lower_bound || cell.text.starts_with("> ");
        }
    }
    if (!marks.empty()) {
        // These three are counted even when there are none.
        marks.insert({{Mark::reproduced, 0}, {Mark::differs, 0}, {Mark::unfinished, 0}});
        std::vector<std::string> counts;
        counts.reserve(marks.size());
        for (const auto& [mark, count] : marks) {
            counts.push_back(
                fmt::format("{} ({}) {}", spelling_of(mark).word, spelling_of(mark).symbol, count));
        }
        notes.push_back(fmt::format("Against the published values: {}.", fmt::join(counts, ", ")));
    }
    if (has_lower_bound) {
        notes.emplace_back(
            "> marks a lower bound, where runs are unfinished; (3/34) would say that 3 of 34 finished.");
    }
}

void note_published(const Table& table, const TableSpec& spec, const std::vector<TableRow>& rows,
                    std::vector<std::string>& notes) {
    if (std::ranges::all_of(spec.columns, &std::string::empty, &ColumnSpec::published)) {
        return;
    }
    if (std::ranges::none_of(table.columns, [&](const TableColumn& column) {
            return column.block == spec.source || column.has_marks();
        })) {
        notes.emplace_back(
            "No row has a published figure. Those go by the catalog's names, and only to unchanged public "
            "files.");
    } else if (spec.rows == Grouping::family && std::ranges::any_of(rows, [](const TableRow& row) {
                   return !row.published_key.empty() && !row.comparable;
               })) {
        notes.emplace_back(
            "The published figures cover whole families, so a part of one is not compared with them.");
    }
}

void note_runs(const Results& results, std::vector<std::string>& notes) {
    std::set<std::string> builds;
    std::set<std::string> machines;
    std::size_t missing = 0;
    std::size_t failed = 0;
    for (const auto& record : results.records) {
        if (record == nullptr) {
            ++missing;
            continue;
        }
        failed += is_failure(record->status) ? 1U : 0U;
        builds.insert(record->provenance.build);
        machines.insert(record->provenance.cpu);
    }
    if (missing > 0) {
        notes.push_back(
            fmt::format("{} of the {} runs have not been made yet.", missing, results.records.size()));
    }
    if (failed > 0) {
        notes.push_back(
            fmt::format("{} of the runs crashed or failed the checker; runs.csv says why.", failed));
    }
    if (!builds.empty()) {
        notes.push_back(fmt::format("Limits of {} s and {} MB a run. {}: {}. {}: {}.", results.limits.seconds,
                                    results.limits.memory_mb,
                                    machines.size() > 1 ? "Mixed machines" : "Machine",
                                    fmt::join(machines, "; "), builds.size() > 1 ? "Mixed builds" : "Build",
                                    fmt::join(builds, ", ")));
    }
}

}  // namespace

std::vector<std::string> notes_on(const Table& table, const TableSpec& spec,
                                  const std::vector<TableRow>& rows, const Results& results) {
    std::vector<std::string> notes;
    note_cells(table, notes);
    note_published(table, spec, rows, notes);
    if (std::ranges::any_of(results.instances,
                            [](const InstanceEntry& instance) { return instance.identity.stand_in; })) {
        notes.emplace_back(
            "Stand-ins are generated instances in place of public files that could not be had. "
            "They are not compared with published values.");
    }
    notes.insert(notes.end(), spec.notes.begin(), spec.notes.end());
    note_runs(results, notes);
    return notes;
}

}  // namespace routebench
