#include "analysis/tables/table_notes.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/words.hpp"

namespace routebench {
namespace {

/// Results are counted by preset, and apart from facts about the instances.
void note_marks(Table& table) {
    std::map<std::string, std::map<Mark, std::size_t>> by_preset;
    std::map<Mark, std::size_t> facts;
    for (const TableColumn& column : table.columns) {
        for (const Cell& cell : column.cells) {
            if (cell.mark != Mark::none) {
                ++(column.content == Content::facts ? facts : by_preset[column.preset])[cell.mark];
            }
        }
    }
    for (auto& [preset, marks] : by_preset) {
        // These three are counted even when there are none.
        marks.insert({{Mark::reproduced, 0}, {Mark::differs, 0}, {Mark::unfinished, 0}});
        std::vector<std::string> counts;
        counts.reserve(marks.size());
        for (const auto& [mark, count] : marks) {
            counts.push_back(
                fmt::format("{} ({}) {}", spelling_of(mark).word, spelling_of(mark).symbol, count));
        }
        table.notes.push_back(fmt::format("Against the published values{}: {}.",
                                          by_preset.size() > 1 && !preset.empty() ? " (" + preset + ')' : "",
                                          fmt::join(counts, ", ")));
    }
    if (!facts.empty()) {
        const std::size_t others = facts[Mark::differs] + facts[Mark::better] + facts[Mark::worse];
        table.notes.push_back(fmt::format("Facts about the instances: {} of {} are as published.",
                                          facts[Mark::reproduced], facts[Mark::reproduced] + others));
    }
}

void note_signs(Table& table) {
    const auto any_cell = [&](const auto& is) {
        return std::ranges::any_of(table.columns, [&](const TableColumn& column) {
            return !column.hidden && std::ranges::any_of(column.cells, is);
        });
    };
    std::vector<std::string_view> signs;
    if (any_cell([](const Cell& cell) { return cell.text.starts_with("> "); })) {
        signs.emplace_back("> marks a lower bound, where runs are unfinished.");
    }
    if (any_cell([](const Cell& cell) { return cell.censoring == Censoring::upper_bound; })) {
        signs.emplace_back("< marks an upper bound, where the paper's run was unfinished.");
    }
    if (any_cell([](const Cell& cell) {
            return cell.counts.all > 1 && cell.text.find('/') != std::string::npos;
        })) {
        signs.emplace_back("(3/34) means that 3 of 34 finished.");
    }
    if (any_cell([](const Cell& cell) {
            return cell.counts.all > 1 && cell.text.find(" of ") != std::string::npos;
        })) {
        signs.emplace_back("(3 of 34) means that the number covers only 3 of 34.");
    }
    if (any_cell([](const Cell& cell) { return cell.is_verified; })) {
        signs.emplace_back("✓ marks bounds whose certificates have been verified.");
    }
    if (!signs.empty()) {
        table.notes.push_back(fmt::format("{}", fmt::join(signs, " ")));
    }
}

void note_presets(const std::set<std::size_t>& solvers, const Results& results,
                  std::vector<std::string>& notes) {
    std::map<std::string, std::vector<std::string>> labels_by_preset;
    for (const std::size_t solver : solvers) {
        labels_by_preset[results.solvers[solver].preset].push_back(results.solvers[solver].full_label());
    }
    std::vector<std::string> parts;
    for (const auto& [preset, labels] : labels_by_preset) {
        // A label may say it all.
        if (!preset.empty() && (labels.size() == solvers.size() || labels != std::vector{preset})) {
            parts.push_back(labels.size() == solvers.size()
                                ? preset
                                : fmt::format("{} for {}", preset, fmt::join(labels, ", ")));
        }
    }
    if (!parts.empty()) {
        notes.push_back(fmt::format("Preset: {}.", fmt::join(parts, "; ")));
    }
}

/// A primal integral is only as good as what the program tells of its progress.
void note_progress(const TableSpec& spec, const std::set<std::size_t>& solvers, const Results& results,
                   std::vector<std::string>& notes) {
    const auto integrates = [&](const Formula& formula) {
        return spec.vocabulary.basic_names(formula).contains("primal_integral");
    };
    const bool shows_integral = (spec.tests && integrates(spec.tests->value)) ||
                                std::ranges::any_of(spec.columns, [&](const ColumnSpec& column) {
                                    return column.value && integrates(*column.value);
                                });
    for (const std::size_t solver : shows_integral ? solvers : std::set<std::size_t>()) {
        const std::string label = results.solvers[solver].full_label();
        const Reporting reporting = reporting_of(results, solver);
        if (reporting == Reporting::only_at_exit) {
            notes.push_back(
                label +
                " reports only at its exit, so its primal integral counts the whole run as without a "
                "solution. The pattern 'progress' reads costs over time.");
        } else if (reporting == Reporting::unchecked) {
            notes.push_back(
                fmt::format("The primal integral of {} rests on costs that it printed without routes, which "
                            "are unchecked.",
                            label));
        }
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

/// That of its block, if all the block's columns aggregate alike.
std::string name_in_notes(const ColumnSpec& column, const TableSpec& spec) {
    const bool all_alike = std::ranges::all_of(spec.columns, [&](const ColumnSpec& other) {
        return other.block != column.block || treatment_of(other) == treatment_of(column);
    });
    if (all_alike && !column.block.empty()) {
        return column.block;
    }
    const std::string name(
        trim(column.block + ' ' + (column.heading.empty() ? column.solver : column.heading)));
    return name.empty() && column.value ? fmt::format("{}", fmt::join(column.value->names(), " and ")) : name;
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
        if (column.value && !column.hidden && spec.vocabulary.needs_record(*column.value)) {
            std::vector<std::string>& columns = columns_by_treatment[treatment_of(column)];
            if (const std::string name = name_in_notes(column, spec);
                std::ranges::count(columns, name) == 0) {
                columns.push_back(name);
            }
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

/// The runs of the solvers that a table shows.
struct RunSummary {
    std::set<std::string> builds{};
    std::set<std::string> machines{};
    std::set<std::string> hosts{};
    std::map<std::string, std::set<std::string>> executables{};
    std::size_t planned = 0;
    std::size_t missing = 0;
    std::size_t given_up = 0;
    std::size_t failed = 0;
    bool on_stand_ins = false;
};

RunSummary summarise(const TableSpec& spec, const std::set<std::size_t>& solvers, const Results& results) {
    RunSummary summary;
    const auto add = [&](std::size_t run) {
        const Record* const record = results.records[run].get();
        if (results.not_planned.contains(run)) {
            return;
        }
        ++summary.planned;
        if (record == nullptr) {
            ++(results.given_up.contains(run) ? summary.given_up : summary.missing);
            return;
        }
        summary.failed += is_failure(record->status) ? 1U : 0U;
        summary.builds.insert(record->provenance.build);
        summary.machines.insert(record->provenance.cpu);
        summary.hosts.insert(record->provenance.host);
        summary.executables[results.solvers[results.position(run).solver].label].insert(
            record->provenance.executable);
    };
    for (const std::size_t instance : spec.instances.select(results, spec.vocabulary)) {
        summary.on_stand_ins = summary.on_stand_ins || results.instances[instance].identity.stand_in;
        for (const std::size_t solver : solvers) {
            for (std::size_t seed = 0; seed < results.seeds.size(); ++seed) {
                add(results.index(instance, solver, seed));
            }
        }
    }
    return summary;
}

std::string limits_text(const std::set<std::size_t>& solvers, const Results& results) {
    std::map<double, std::vector<std::string>> labels_by_limit;
    for (const std::size_t solver : solvers) {
        labels_by_limit[results.time_limit_of(solver)].push_back(results.solvers[solver].full_label());
    }
    std::vector<std::string> limits;
    limits.reserve(labels_by_limit.size());
    for (const auto& [seconds, labels] : labels_by_limit) {
        limits.push_back(labels_by_limit.size() == 1
                             ? fmt::format("{} s", seconds)
                             : fmt::format("{} s ({})", seconds, fmt::join(labels, ", ")));
    }
    return fmt::format("Limits of {} and {} MB a run.", fmt::join(limits, ", "), results.limits.memory_mb);
}

void note_runs(const RunSummary& runs, const std::string& limits, std::vector<std::string>& notes) {
    for (const auto& [solver, hashes] : runs.executables) {
        if (hashes.size() > 1) {
            notes.push_back(
                fmt::format("The runs of {} are from {} different executables.", solver, hashes.size()));
        }
    }
    if (runs.missing > 0) {
        notes.push_back(fmt::format("{} of the {} runs have not been made yet.", runs.missing, runs.planned));
    }
    if (runs.given_up > 0) {
        notes.push_back(
            fmt::format("The config gave up on {} of the {} runs, after time-outs on smaller instances.",
                        runs.given_up, runs.planned));
    }
    if (runs.failed > 0) {
        notes.push_back(
            fmt::format("{} of the runs crashed or failed the checker; runs.csv says why.", runs.failed));
    }
    if (!runs.builds.empty()) {
        notes.push_back(
            fmt::format("{} {}: {}{}. {}: {}.", limits,
                        runs.machines.size() > 1 || runs.hosts.size() > 1 ? "Mixed machines" : "Machine",
                        fmt::join(runs.machines, "; "),
                        runs.hosts.size() > 1 ? fmt::format(", on {} hosts", runs.hosts.size()) : "",
                        runs.builds.size() > 1 ? "Mixed builds" : "Build", fmt::join(runs.builds, ", ")));
    }
}

}  // namespace

void add_notes(Table& table, const TableSpec& spec, const std::vector<TableRow>& rows,
               const std::set<std::size_t>& solvers, const Results& results) {
    const RunSummary runs = summarise(spec, solvers, results);
    note_marks(table);
    note_signs(table);
    note_published(table, spec, rows, table.notes);
    note_presets(solvers, results, table.notes);
    note_progress(spec, solvers, results, table.notes);
    if (runs.on_stand_ins) {
        table.notes.emplace_back(
            "Stand-ins are generated instances, and are not compared with published values.");
    }
    table.notes.insert(table.notes.end(), spec.notes.begin(), spec.notes.end());
    note_runs(runs, limits_text(solvers, results), table.notes);
    table.details.insert(table.details.end(), spec.details.begin(), spec.details.end());
    note_aggregates(spec, rows, results, table.details);
}

}  // namespace routebench
