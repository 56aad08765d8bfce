#include "analysis/tables/table_builder.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "analysis/statistics/paired_tests.hpp"
#include "analysis/tables/cell_value.hpp"
#include "analysis/tables/published_comparison.hpp"
#include "analysis/tables/table_notes.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view our_block = "routebench";
constexpr std::string_view ratio_block = "routebench / published";

/// Only a number that covers all its runs competes, and one that prints like the best ties with it.
void embolden(const std::vector<Cell*>& rivals, Best best) {
    const auto competes = [](const Cell* cell) {
        return cell->value && cell->censoring == Censoring::none && cell->counts.counted == cell->counts.all;
    };
    const Cell* leader = nullptr;
    for (const Cell* cell : rivals) {
        if (competes(cell) && (leader == nullptr || (best == Best::lowest ? cell->value < leader->value
                                                                          : cell->value > leader->value))) {
            leader = cell;
        }
    }
    // What is only bounded from below may yet be the highest, or lie below the lowest.
    const bool is_open = leader == nullptr || std::ranges::any_of(rivals, [&](const Cell* cell) {
                             return cell->censoring != Censoring::none &&
                                    (best == Best::highest || cell->value < leader->value);
                         });
    for (Cell* cell : rivals) {
        cell->is_best = rivals.size() > 1 && !is_open && competes(cell) && cell->text == leader->text;
    }
}

/// Nothing is known of it until the divisor has finished.
Observation quotient(const Observation& run, const Observation& divisor) {
    if (!divisor.has_finished()) {
        return {.status = divisor.status, .given_up = divisor.given_up};
    }
    const bool defined = run.value && divisor.value && *divisor.value != 0;
    return {run.status, defined ? std::optional(*run.value / *divisor.value) : std::nullopt, run.given_up};
}

class TableBuilder {
public:
    TableBuilder(const TableSpec& spec, const Results& results)
        : spec_(spec), results_(results), rows_(rows_of(spec, results)) {}

    Table build() {
        TableColumn labels{.heading = spec_.row_heading, .content = Content::words};
        for (const TableRow& row : rows_) {
            labels.cells.push_back({row.label});
        }
        ours_.push_back(std::move(labels));
        for (const ColumnSpec& column : spec_.columns) {
            add_columns(column);
        }
        embolden_best();
        drop_unplanned_rows();
        std::map<std::string, std::size_t> block_order;
        for (const TableColumn& column : ours_) {
            block_order.emplace(column.block, block_order.size());
        }
        std::ranges::stable_sort(ours_, {},
                                 [&](const TableColumn& column) { return block_order[column.block]; });

        Table table{.title = spec_.title,
                    .columns = std::move(ours_),
                    .name = spec_.name,
                    .heads_presets = !spec_.source.empty()};
        for (std::vector<TableColumn>* block : {&published_, &ratios_}) {
            if (std::ranges::any_of(*block, has_text)) {
                std::ranges::move(*block, std::back_inserter(table.columns));
            }
        }
        add_notes(table, spec_, rows_, shown_solvers_, results_);
        return table;
    }

private:
    static bool has_text(const TableColumn& column) {
        return std::ranges::any_of(column.cells, [](const Cell& cell) { return !cell.text.empty(); });
    }

    void add_columns(const ColumnSpec& column) {
        const std::string heading = column.heading.empty() ? column.solver : column.heading;
        const std::size_t before = ours_.size();
        if (column.value && !spec_.vocabulary.needs_record(*column.value)) {
            add_instance_column(column);
            return;
        }
        if (!column.divide_by.empty() && !results_.solver_labelled(column.divide_by)) {
            // The command line has left that solver out.
            return;
        }
        if (column.value && (spec_.rows == Grouping::solver || column.solver_position)) {
            add_solver_column(column, *column.value, heading, column.solver_position.value_or(0));
        } else if (column.value) {
            for (const std::size_t solver : results_.solvers_called(
                     column.solver.empty() ? spec_.solvers : std::vector{column.solver})) {
                const SolverEntry& entry = results_.solvers[solver];
                // Whatever the heading does not yet say of the solver follows it.
                const std::string rest = column.solver.empty()          ? entry.full_label()
                                         : column.solver == entry.label ? entry.variant
                                                                        : "";
                add_solver_column(column, *column.value,
                                  std::string(trim(fmt::format("{} {}", heading, rest))), solver);
            }
        }
        if ((!column.value || ours_.size() > before) && !column.published.empty()) {
            add_published_column(column, heading.empty() ? column.published : heading);
        }
    }

    /// A fact about the instances stands once, with the published figure in brackets where that differs.
    void add_instance_column(const ColumnSpec& column) {
        TableColumn built{.block = column.block,
                          .heading = column.heading,
                          .content = Content::facts,
                          .hidden = column.hidden};
        for (const TableRow& row : rows_) {
            std::vector<Observation> instances;
            instances.reserve(row.instances.size());
            for (const std::size_t index : row.instances) {
                instances.push_back(
                    {Status::bound, column.value ? spec_.vocabulary.evaluate(
                                                       *column.value, results_.instances[index], nullptr)
                                                 : std::nullopt});
            }
            Cell& cell = built.cells.emplace_back(aggregate_cell(instances, column));
            const PublishedComparison published(spec_, column, row, results_);
            cell.mark = published.mark(cell);
            cell.text += cell.mark == Mark::differs ? " [" + published.published_cell().text + ']' : "";
            cell.counts = {};
        }
        ours_.push_back(std::move(built));
        if (spec_.beside_stand_ins && !column.published.empty()) {
            add_published_column(column, column.heading);
        }
    }

    void add_solver_column(const ColumnSpec& column, const Formula& value, const std::string& heading,
                           std::size_t solver) {
        const std::string preset = spec_.rows == Grouping::solver ? "" : results_.solvers[solver].preset;
        TableColumn built{
            .block = column.block.empty() && !spec_.source.empty() ? std::string(our_block) : column.block,
            .heading = heading,
            .preset = preset,
            .hidden = column.hidden};
        TableColumn ratios{.block = std::string(ratio_block), .heading = heading, .preset = preset};
        const bool has_ratios = column.comparison == Comparison::ratio && !column.published.empty();
        const RunObserver observer(spec_.vocabulary, value, column.finished_if);
        const std::set<std::string> names = spec_.vocabulary.basic_names(value);
        const bool shows_bounds =
            column.divide_by.empty() &&
            (names.contains("lower_bound") || names.contains("gap_left") || names.contains("solved"));
        for (const TableRow& row : rows_) {
            shown_solvers_.insert(row.solver.value_or(solver));
            Cell& cell =
                built.cells.emplace_back(cell_of(row, column, observer, row.solver.value_or(solver)));
            const PublishedComparison published(spec_, column, row, results_);
            cell.mark = published.mark(cell);
            cell.is_verified = shows_bounds && cell.value && are_verified(cell.runs);
            if (has_ratios) {
                ratios.cells.push_back(published.ratio(cell));
            }
        }
        if (column.best && !column.hidden) {
            // The solvers that one entry of `columns` spreads over compete, and so do the entries of a block.
            const bool spreads =
                spec_.rows == Grouping::solver || (column.solver.empty() && !column.solver_position);
            rivals_[{built.block, spreads ? &column : nullptr, *column.best}].push_back(ours_.size());
        }
        ours_.push_back(std::move(built));
        if (has_ratios) {
            ratios_.push_back(std::move(ratios));
        }
    }

    [[nodiscard]] bool are_verified(const std::vector<std::size_t>& runs) const {
        return std::ranges::all_of(runs, [&](std::size_t run) {
            const Record* const record = results_.records[run].get();
            return record != nullptr && record->certificate && record->certificate->verified;
        });
    }

    /// Two presets of one method share their published column.
    void add_published_column(const ColumnSpec& column, const std::string& heading) {
        if (!published_shown_.emplace(column.published, heading).second) {
            return;
        }
        TableColumn built{spec_.source, heading};
        for (const TableRow& row : rows_) {
            built.cells.push_back(PublishedComparison(spec_, column, row, results_).published_cell());
        }
        published_.push_back(std::move(built));
    }

    [[nodiscard]] Cell cell_of(const TableRow& row, const ColumnSpec& column, const RunObserver& observer,
                               std::size_t solver) const {
        const std::optional<std::size_t> divisor =
            column.divide_by.empty() ? std::nullopt : results_.solver_labelled(column.divide_by);
        std::vector<Observation> observed;
        std::vector<std::size_t> runs;
        for (const std::size_t instance : row.instances) {
            const std::size_t first = observed.size();
            for (std::size_t seed = 0; seed < results_.seeds.size(); ++seed) {
                if (const std::size_t run = results_.index(instance, solver, seed);
                    !results_.not_planned.contains(run)) {
                    const Observation own = observer.observe(results_, run);
                    observed.push_back(
                        divisor ? quotient(own, observer.observe(results_,
                                                                 results_.index(instance, *divisor, seed)))
                                : own);
                    runs.push_back(run);
                }
            }
            if (column.over_seeds && observed.size() > first) {
                observed[first] =
                    aggregate_seeds(std::span(observed).subspan(first), *column.over_seeds, column.shift);
                observed.resize(first + 1);
            }
        }
        Cell cell = aggregate_cell(observed, column);
        cell.runs = std::move(runs);
        return cell;
    }

    /// A row that would be blank, since none of its runs is planned and the table shows no facts.
    void drop_unplanned_rows() {
        for (std::size_t row = rows_.size(); ours_.size() > 1 && row-- > 0;) {
            const auto shows_something = [&](const TableColumn& column) {
                return column.content == Content::facts || !column.cells[row].runs.empty();
            };
            if (std::ranges::any_of(ours_, shows_something)) {
                continue;
            }
            const auto position = static_cast<std::ptrdiff_t>(row);
            rows_.erase(rows_.begin() + position);
            for (std::vector<TableColumn>* block : {&ours_, &published_, &ratios_}) {
                for (TableColumn& column : *block) {
                    column.cells.erase(column.cells.begin() + position);
                }
            }
        }
    }

    /// Across a row; or, where the rows are solvers, down a column.
    void embolden_best() {
        for (const auto& [contest, columns] : rivals_) {
            const bool down = spec_.rows == Grouping::solver;
            std::vector<std::vector<Cell*>> groups(down ? 1 : rows_.size());
            for (const std::size_t column : columns) {
                for (std::size_t row = 0; row < rows_.size(); ++row) {
                    groups[down ? 0 : row].push_back(&ours_[column].cells[row]);
                }
            }
            for (const std::vector<Cell*>& group : groups) {
                embolden(group, std::get<Best>(contest));
            }
        }
    }

    const TableSpec& spec_;
    const Results& results_;
    std::vector<TableRow> rows_;
    std::vector<TableColumn> ours_;
    std::vector<TableColumn> published_;
    std::vector<TableColumn> ratios_;
    std::set<std::pair<std::string, std::string>> published_shown_;
    std::set<std::size_t> shown_solvers_;
    /// Positions in ours_.
    std::map<std::tuple<std::string, const ColumnSpec*, Best>, std::vector<std::size_t>> rivals_;
};

}  // namespace

Table build_table(const TableSpec& spec, const Results& results) {
    return spec.tests ? build_test_table(spec, *spec.tests, results) : TableBuilder(spec, results).build();
}

}  // namespace routebench
