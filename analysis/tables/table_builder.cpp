#include "analysis/tables/table_builder.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/statistics/paired_tests.hpp"
#include "analysis/tables/cell_value.hpp"
#include "analysis/tables/table_notes.hpp"
#include "analysis/tables/table_rows.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view our_block = "routebench";
constexpr std::string_view ratio_block = "routebench / published";

/// With two significant digits, or all those before the point.
std::string ratio_text(const CellValue& ours, double published) {
    const double ratio = ours.value.value_or(0) / published;
    if (!(ratio > 0) || !std::isfinite(ratio)) {
        return {};
    }
    return number_text(ratio, std::max(0, 1 - static_cast<int>(std::floor(std::log10(ratio)))),
                       ours.is_lower_bound);
}

Mark judge(const CellValue& ours, const PublishedFigure& published, Comparison comparison) {
    if (comparison == Comparison::ratio || comparison == Comparison::none) {
        return Mark::none;
    }
    if (!ours.finished) {
        return Mark::unfinished;
    }
    if (!ours.value || !ours.covers_every_run) {
        return Mark::none;
    }
    if (published.is_reproduced_by(*ours.value)) {
        return Mark::reproduced;
    }
    if (comparison == Comparison::equal) {
        return Mark::differs;
    }
    return (*ours.value > published.value) == (comparison == Comparison::higher_is_better) ? Mark::better
                                                                                           : Mark::worse;
}

class TableBuilder {
public:
    TableBuilder(const TableSpec& spec, const Results& results)
        : spec_(spec), results_(results), rows_(rows_of(spec, results)) {}

    Table build() {
        TableColumn labels{.heading = spec_.row_heading};
        for (const TableRow& row : rows_) {
            labels.cells.push_back({row.label});
        }
        ours_.push_back(std::move(labels));
        for (const ColumnSpec& column : spec_.columns) {
            add_columns(column);
        }
        std::map<std::string, std::size_t> block_order;
        for (const TableColumn& column : ours_) {
            block_order.emplace(column.block, block_order.size());
        }
        std::ranges::stable_sort(ours_, {},
                                 [&](const TableColumn& column) { return block_order[column.block]; });

        Table table{spec_.title, std::move(ours_)};
        for (const std::vector<TableColumn>* block : {&published_, &ratios_}) {
            if (std::ranges::any_of(*block, has_text)) {
                table.columns.insert(table.columns.end(), block->begin(), block->end());
            }
        }
        table.notes = notes_on(table, spec_, rows_, results_);
        return table;
    }

private:
    static bool has_text(const TableColumn& column) {
        return std::ranges::any_of(column.cells, [](const Cell& cell) { return !cell.text.empty(); });
    }

    void add_columns(const ColumnSpec& column) {
        std::string heading = column.heading.empty() ? column.solver : column.heading;
        if (column.value && !spec_.vocabulary.needs_record(*column.value)) {
            add_instance_column(column);
            return;
        }
        if (!column.divide_by.empty() && divisor_of(column) == results_.solvers.size()) {
            // The command line has left that solver out.
            return;
        }
        bool shown = !column.value;
        if (column.value && spec_.rows == Grouping::solver) {
            add_solver_column(column, heading, 0);
            shown = true;
        }
        for (std::size_t solver = 0;
             column.value && spec_.rows != Grouping::solver && solver < results_.solvers.size(); ++solver) {
            const SolverEntry& entry = results_.solvers[solver];
            if (column.solver.empty() || entry.is_called(column.solver)) {
                // Whatever the heading does not yet say of the solver follows it.
                const std::string rest = column.solver.empty()          ? entry.full_label()
                                         : column.solver == entry.label ? entry.variant
                                                                        : "";
                add_solver_column(column, std::string(trim(fmt::format("{} {}", heading, rest))), solver);
                shown = true;
            }
        }
        if (shown && !column.published.empty()) {
            add_published_column(column, heading.empty() ? column.published : heading);
        }
    }

    /// A fact about the instances stands once, with the published figure in brackets where that differs.
    void add_instance_column(const ColumnSpec& column) {
        TableColumn built{column.block, column.heading};
        for (const TableRow& row : rows_) {
            std::vector<Observation> instances;
            instances.reserve(row.instances.size());
            for (const std::size_t index : row.instances) {
                instances.push_back({Status::bound, evaluate(column, index, nullptr)});
            }
            Cell& cell = built.cells.emplace_back(marked(aggregate_cell(instances, column), row, column));
            if (const std::optional<PublishedFigure> figure = figure_of(row, column);
                figure && cell.mark == Mark::differs) {
                cell.text += " [" + figure->text + ']';
            }
        }
        ours_.push_back(std::move(built));
        if (spec_.beside_stand_ins && !column.published.empty()) {
            add_published_column(column, column.heading);
        }
    }

    void add_solver_column(const ColumnSpec& column, const std::string& heading, std::size_t solver) {
        const bool beside_published = !spec_.source.empty();
        TableColumn built{column.block.empty() && beside_published ? std::string(our_block) : column.block,
                          heading};
        TableColumn ratios{std::string(ratio_block), heading};
        for (const TableRow& row : rows_) {
            const CellValue value = aggregate_cell(observe(row, column, row.solver.value_or(solver)), column);
            built.cells.push_back(marked(value, row, column));
            const std::optional<PublishedFigure> figure = figure_of(row, column);
            ratios.cells.push_back({figure && row.comparable ? ratio_text(value, figure->value) : ""});
        }
        ours_.push_back(std::move(built));
        if (column.comparison == Comparison::ratio && !column.published.empty()) {
            ratios_.push_back(std::move(ratios));
        }
    }

    void add_published_column(const ColumnSpec& column, const std::string& heading) {
        TableColumn built{spec_.source, heading};
        for (const TableRow& row : rows_) {
            const std::string text = figure_of(row, column).value_or(PublishedFigure{}).text;
            built.cells.push_back({was_aborted(row, column) ? '(' + text + ')' : text});
        }
        published_.push_back(std::move(built));
    }

    [[nodiscard]] std::optional<double> evaluate(const ColumnSpec& column, std::size_t instance,
                                                 const Record* record) const {
        return column.value ? spec_.vocabulary.evaluate(*column.value, results_.instances[instance], record)
                            : std::nullopt;
    }

    [[nodiscard]] Observation observe(const ColumnSpec& column, std::size_t instance, std::size_t solver,
                                      std::size_t seed) const {
        const Record* const record = results_.records[results_.index(instance, solver, seed)].get();
        return record == nullptr ? Observation{}
                                 : Observation{record->status, evaluate(column, instance, record)};
    }

    [[nodiscard]] std::vector<Observation> observe(const TableRow& row, const ColumnSpec& column,
                                                   std::size_t solver) const {
        const std::size_t divisor = divisor_of(column);
        std::vector<Observation> runs;
        for (const std::size_t instance : row.instances) {
            for (std::size_t seed = 0; seed < results_.seeds.size(); ++seed) {
                const Observation run = observe(column, instance, solver, seed);
                runs.push_back(
                    column.divide_by.empty() ? run : quotient(run, observe(column, instance, divisor, seed)));
            }
            if (column.over_seeds) {
                const Observation all = aggregate_seeds(std::span(runs).last(results_.seeds.size()),
                                                        *column.over_seeds, column.shift);
                runs.resize(runs.size() - results_.seeds.size());
                runs.push_back(all);
            }
        }
        return runs;
    }

    [[nodiscard]] std::size_t divisor_of(const ColumnSpec& column) const {
        const auto found = std::ranges::find(results_.solvers, column.divide_by, &SolverEntry::full_label);
        return static_cast<std::size_t>(found - results_.solvers.begin());
    }

    /// Nothing is known of it until the divisor has finished.
    static Observation quotient(const Observation& run, const Observation& divisor) {
        if (!divisor.status || !is_finished(*divisor.status)) {
            return {divisor.status};
        }
        const bool defined = run.value && divisor.value && *divisor.value != 0;
        return {run.status, defined ? std::optional(*run.value / *divisor.value) : std::nullopt};
    }

    [[nodiscard]] std::optional<PublishedFigure> figure_of(const TableRow& row,
                                                           const ColumnSpec& column) const {
        return spec_.vocabulary.published.find(row.published_key, column.published);
    }

    [[nodiscard]] bool was_aborted(const TableRow& row, const ColumnSpec& column) const {
        return spec_.vocabulary.published.find(row.published_key, column.published_aborted)
                   .value_or(PublishedFigure{})
                   .value != 0;
    }

    [[nodiscard]] Cell marked(const CellValue& value, const TableRow& row, const ColumnSpec& column) const {
        const std::optional<PublishedFigure> figure = figure_of(row, column);
        if (!figure || !figure->is_number() || !row.comparable) {
            return {value.text};
        }
        // An aborted run's bound is there to be beaten, not reproduced.
        const bool beatable = column.comparison == Comparison::equal && was_aborted(row, column);
        return {value.text,
                judge(value, *figure, beatable ? Comparison::higher_is_better : column.comparison)};
    }

    const TableSpec& spec_;
    const Results& results_;
    std::vector<TableRow> rows_;
    std::vector<TableColumn> ours_;
    std::vector<TableColumn> published_;
    std::vector<TableColumn> ratios_;
};

}  // namespace

Table build_table(const TableSpec& spec, const Results& results) {
    return spec.tests ? build_test_table(spec, *spec.tests, results) : TableBuilder(spec, results).build();
}

}  // namespace routebench
