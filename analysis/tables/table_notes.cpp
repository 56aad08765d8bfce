#include "analysis/tables/table_notes.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/words.hpp"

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

std::string aggregate_text(Aggregate kind, double shift) {
    const std::string name = replace_all(aggregate_names().at(static_cast<std::size_t>(kind)), "-", " ");
    return kind == Aggregate::shifted_geometric_mean ? fmt::format("{} (shift {})", name, shift) : name;
}

std::string treatment_of(const ColumnSpec& column) {
    constexpr std::array unfinished{"a lower bound if one is unfinished", "blank if one is unfinished",
                                    "with the unfinished ones", "of the unfinished ones alone"};
    return fmt::format("the {} of {}, {}", aggregate_text(column.aggregate, column.shift),
                       column.over_seeds ? fmt::format("each instance's {} over its runs",
                                                       aggregate_text(*column.over_seeds, column.shift))
                                         : "the runs",
                       unfinished.at(static_cast<std::size_t>(column.unfinished)));
}

/// Says of the cells that cover several runs how many, and what they do with unfinished ones.
void note_aggregates(const TableSpec& spec, const std::vector<TableRow>& rows, const Results& results,
                     std::vector<std::string>& notes) {
    std::map<std::size_t, std::vector<std::string_view>> rows_by_runs;
    for (const TableRow& row : rows) {
        if (const std::size_t runs = row.instances.size() * results.seeds.size(); runs > 1) {
            rows_by_runs[runs].push_back(row.label);
        }
    }
    std::map<std::string, std::vector<std::string>> columns_by_treatment;
    for (const ColumnSpec& column : spec.columns) {
        if (column.value && spec.vocabulary.needs_record(*column.value)) {
            std::vector<std::string>& columns = columns_by_treatment[treatment_of(column)];
            std::string name(
                trim(column.block + ' ' + (column.heading.empty() ? column.solver : column.heading)));
            columns.push_back(name.empty() ? fmt::format("{}", fmt::join(column.value->names(), " and "))
                                           : name);
        }
    }
    if (rows_by_runs.empty() || columns_by_treatment.empty()) {
        return;
    }
    constexpr std::size_t most_rows_named = 8;
    std::vector<std::string> counts;
    counts.reserve(rows_by_runs.size());
    for (const auto& [runs, labels] : rows_by_runs) {
        counts.push_back(labels.size() == rows.size() ? std::to_string(runs)
                         : labels.size() > most_rows_named
                             ? fmt::format("{} in {} rows", runs, labels.size())
                             : fmt::format("{} for {}", runs, fmt::join(labels, ", ")));
    }
    std::string note = fmt::format("Runs in a cell, unless it says otherwise: {}.", fmt::join(counts, "; "));
    for (const auto& [treatment, columns] : columns_by_treatment) {
        note += columns_by_treatment.size() == 1
                    ? fmt::format(" Each is {}.", treatment)
                    : fmt::format(" {}: {}.", fmt::join(columns, ", "), treatment);
    }
    notes.push_back(std::move(note));
}

void note_runs(const Results& results, std::vector<std::string>& notes) {
    std::set<std::string> builds;
    std::set<std::string> machines;
    std::set<std::string> hosts;
    std::map<std::string, std::set<std::string>> executables;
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
        hosts.insert(record->provenance.host);
        executables[record->run.solver.name].insert(record->provenance.executable);
    }
    for (const auto& [solver, hashes] : executables) {
        if (hashes.size() > 1) {
            notes.push_back(
                fmt::format("The runs of {} are from {} different executables.", solver, hashes.size()));
        }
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
        notes.push_back(fmt::format(
            "Limits of {} s and {} MB a run. {}: {}{}. {}: {}.", results.limits.seconds,
            results.limits.memory_mb, machines.size() > 1 || hosts.size() > 1 ? "Mixed machines" : "Machine",
            fmt::join(machines, "; "), hosts.size() > 1 ? fmt::format(", on {} hosts", hosts.size()) : "",
            builds.size() > 1 ? "Mixed builds" : "Build", fmt::join(builds, ", ")));
    }
}

}  // namespace

std::vector<std::string> notes_on(const Table& table, const TableSpec& spec,
                                  const std::vector<TableRow>& rows, const Results& results) {
    std::vector<std::string> notes;
    note_cells(table, notes);
    note_published(table, spec, rows, notes);
    note_aggregates(spec, rows, results, notes);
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
