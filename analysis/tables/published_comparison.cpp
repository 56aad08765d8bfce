#include "analysis/tables/published_comparison.hpp"

#include <cmath>

#include "analysis/tables/cell_value.hpp"

namespace routebench {
namespace {

/// Published names are those of the row, which may be a family's. Any other is that of its first instance.
bool is_true_of(const TableRow& row, const Formula& formula, const Vocabulary& vocabulary,
                const Results& results) {
    InstanceEntry entry = results.instances[row.instances.front()];
    if (entry.published_key() != row.published_key || entry.identity.stand_in) {
        entry = {.identity = {.facts = entry.identity.facts},
                 .family = entry.family,
                 .public_name = row.published_key};
    }
    return vocabulary.evaluate(formula, entry, nullptr).value_or(0) != 0;
}

}  // namespace

PublishedComparison::PublishedComparison(const TableSpec& spec, const ColumnSpec& column, const TableRow& row,
                                         const Results& results)
    : column_(column), figure_(spec.vocabulary.published.find(row.published_key, column.published)) {
    if (!figure_) {
        return;
    }
    const Vocabulary& vocabulary = spec.vocabulary;
    aborted_ = column.aborted_if ? is_true_of(row, *column.aborted_if, vocabulary, results)
                                 : vocabulary.published.find(row.published_key, column.published_aborted)
                                           .value_or(PublishedFigure{})
                                           .value != 0;
    comparable_ = figure_->is_number() && row.comparable &&
                  (!column.compare_if || is_true_of(row, *column.compare_if, vocabulary, results));
}

Cell PublishedComparison::published_cell() const {
    if (!figure_ || !figure_->is_number()) {
        return {figure_ ? figure_->text : ""};
    }
    return {.text = aborted_ ? '(' + figure_->text + ')' : figure_->text,
            .value = figure_->value,
            .censoring = aborted_ ? Censoring::lower_bound : Censoring::none};
}

Mark PublishedComparison::mark(const Cell& ours) const {
    // An aborted run's bound is there to be beaten, not reproduced.
    const Comparison comparison = column_.comparison == Comparison::equal && aborted_
                                      ? Comparison::higher_is_better
                                      : column_.comparison;
    if (!figure_ || !comparable_ || comparison == Comparison::ratio || comparison == Comparison::none) {
        return Mark::none;
    }
    if (ours.counts.finished < ours.counts.all) {
        return Mark::unfinished;
    }
    if (!ours.value || ours.counts.counted < ours.counts.all) {
        return Mark::none;
    }
    if (figure_->is_reproduced_by(*ours.value) ||
        (column_.truncated && figure_->is_truncation_of(*ours.value))) {
        return Mark::reproduced;
    }
    if (comparison == Comparison::equal) {
        return Mark::differs;
    }
    return (*ours.value > figure_->value) == (comparison == Comparison::higher_is_better) ? Mark::better
                                                                                          : Mark::worse;
}

Cell PublishedComparison::ratio(const Cell& ours) const {
    const bool finished = ours.counts.finished == ours.counts.all;
    if (!figure_ || !comparable_ || ours.counts.failed > 0 || (aborted_ && !finished)) {
        return {};
    }
    const double ratio = ours.value.value_or(0) / figure_->value;
    if (!(ratio > 0) || !std::isfinite(ratio)) {
        return {};
    }
    const Censoring censoring = aborted_ ? Censoring::upper_bound : ours.censoring;
    return {.text = number_text(ratio, decimals_for(ratio, 2), censoring),
            .value = ratio,
            .censoring = censoring,
            .counts = ours.counts,
            .runs = ours.runs};
}

}  // namespace routebench
