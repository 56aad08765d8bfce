#include "analysis/tables/cell_value.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view no_value = "–";

bool is_left_out_as_failed(const Observation& run) {
    return run.has_failed() && !run.value;
}

/// The values that count.
std::vector<double> values_of(std::span<const Observation> runs, Unfinished unfinished) {
    std::vector<double> values;
    for (const Observation& run : runs) {
        if ((unfinished == Unfinished::only && run.has_finished()) || is_left_out_as_failed(run)) {
            continue;
        }
        if (run.value) {
            values.push_back(*run.value);
        } else if (unfinished == Unfinished::lower_bound && !run.has_finished()) {
            values.push_back(0);
        }
    }
    return values;
}

int decimals_of(double value, std::span<const double> values, const ColumnSpec& column) {
    if (column.precision == Precision::fixed) {
        return column.digits;
    }
    const bool is_a_cost = column.aggregate == Aggregate::sum || std::ranges::count(values, value) > 0;
    if (column.precision == Precision::full && is_a_cost) {
        const std::string text = in_full(value);
        const std::size_t point = text.find('.');
        return std::max(column.digits,
                        point == std::string::npos ? 0 : static_cast<int>(text.size() - point - 1));
    }
    return std::max({column.digits, 2, decimals_for(value, 3)});
}

/// ", 2 crashed, 3 given up".
std::string fates_of(std::span<const Observation> runs) {
    std::map<std::string_view, std::size_t> counts;
    for (const Observation& run : runs) {
        if (run.given_up || is_left_out_as_failed(run)) {
            ++counts[run.status ? to_string(*run.status) : "given up"];
        }
    }
    std::string text;
    for (const auto& [fate, count] : counts) {
        text += fmt::format(", {} {}", count, fate);
    }
    return text;
}

/// The word for runs that are all alike in having nothing to show, or nothing.
std::string_view common_fate(std::span<const Observation> runs) {
    if (std::ranges::all_of(runs, &Observation::given_up)) {
        return "given up";
    }
    if (std::ranges::none_of(runs, [](const Observation& run) { return run.status.has_value(); })) {
        return "not run";
    }
    const Status first = runs.front().status.value_or(Status::optimal);
    const bool all_failed = std::ranges::all_of(runs, [&](const Observation& run) {
        return run.status == first && (runs.size() == 1 ? run.has_failed() : is_left_out_as_failed(run));
    });
    return all_failed ? to_string(first) : "";
}

/// What follows the number of a cell with several runs. `stopped` of them may yet give a larger value.
std::string coverage_text(const Cell& cell, std::size_t stopped, Unfinished unfinished) {
    const RunCounts& counts = cell.counts;
    if (stopped > 0 && (unfinished == Unfinished::lower_bound || unfinished == Unfinished::blank)) {
        // Finished runs without a value, such as infeasible ones, are not in the aggregate.
        const std::size_t left_out = cell.value ? counts.finished + stopped - counts.counted : 0;
        return fmt::format(" ({}/{})", counts.finished - left_out, counts.finished + stopped - left_out) +
               (left_out > 0 ? fmt::format(", and {} without a value", left_out) : "");
    }
    const bool is_part = cell.value && (counts.counted < counts.all || unfinished == Unfinished::only);
    return is_part ? fmt::format(" ({} of {})", counts.counted, counts.all) : "";
}

}  // namespace

std::string number_text(double value, int digits, Censoring censoring) {
    constexpr double lp_error = 1e-6;
    const double scale = std::pow(10.0, digits);
    switch (censoring) {
        case Censoring::lower_bound:
            return fmt::format("> {:.{}f}", std::floor(value * scale + lp_error) / scale, digits);
        case Censoring::upper_bound:
            return fmt::format("< {:.{}f}", std::ceil(value * scale - lp_error) / scale + 0.0, digits);
        case Censoring::none:
            break;
    }
    return fmt::format("{:.{}f}", std::floor(value * scale + 0.5 + lp_error) / scale, digits);
}

int decimals_for(double value, int significant_digits) {
    constexpr int most_decimals = 15;
    const int leading = value == 0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value))));
    return std::clamp(significant_digits - 1 - leading, 0, most_decimals);
}

Observation aggregate_seeds(std::span<const Observation> runs, Aggregate kind, double shift) {
    std::vector<double> values;
    Status status = Status::optimal;
    for (const Observation& run : runs) {
        if (!run.status) {
            return run;
        }
        status = std::max(status, *run.status);
        if (run.value) {
            values.push_back(*run.value);
        }
    }
    return {status, values.size() == runs.size() ? aggregate(values, kind, shift) : std::nullopt};
}

Cell aggregate_cell(std::span<const Observation> runs, const ColumnSpec& column) {
    if (runs.empty()) {
        return {};
    }
    const auto count = [&](auto is) { return static_cast<std::size_t>(std::ranges::count_if(runs, is)); };
    Cell cell{.text = std::string(common_fate(runs)),
              .counts = {runs.size(), count(&Observation::has_finished), count(&Observation::has_failed)}};
    if (!cell.text.empty()) {
        return cell;
    }
    const std::size_t stopped = runs.size() - cell.counts.finished - count(is_left_out_as_failed);
    const std::vector<double> values = values_of(runs, column.unfinished);
    const bool any_value = count([](const Observation& run) { return run.value.has_value(); }) > 0;
    if (any_value && !(stopped > 0 && column.unfinished == Unfinished::blank)) {
        cell.value = aggregate(values, column.aggregate, column.shift);
    }
    cell.text = no_value;
    if (cell.value) {
        cell.counts.counted = values.size();
        cell.censoring = stopped > 0 && column.unfinished == Unfinished::lower_bound ? Censoring::lower_bound
                                                                                     : Censoring::none;
        cell.text = number_text(*cell.value, decimals_of(*cell.value, values, column), cell.censoring);
    }
    if (runs.size() > 1) {
        cell.text += coverage_text(cell, stopped, column.unfinished) + fates_of(runs);
    } else if (const Status status = runs.front().status.value_or(Status::crashed);
               !cell.value && (!is_finished(status) || status == Status::infeasible)) {
        cell.text = to_string(status);
    }
    return cell;
}

}  // namespace routebench
