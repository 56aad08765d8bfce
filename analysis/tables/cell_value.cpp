#include "analysis/tables/cell_value.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace routebench {
namespace {

constexpr std::string_view no_value = "–";

bool has_finished(const Observation& run) {
    return run.status && is_finished(*run.status);
}

/// The values that count.
std::vector<double> values_of(std::span<const Observation> runs, Unfinished unfinished) {
    std::vector<double> values;
    for (const Observation& run : runs) {
        if (unfinished == Unfinished::only && has_finished(run)) {
            continue;
        }
        if (run.value) {
            values.push_back(*run.value);
        } else if (unfinished == Unfinished::lower_bound && !has_finished(run)) {
            values.push_back(0);
        }
    }
    return values;
}

}  // namespace

std::string number_text(double value, int digits, bool is_lower_bound) {
    const double scale = std::pow(10.0, digits);
    const double rounded = std::floor(value * scale + (is_lower_bound ? 0 : 0.5) + 1e-6) / scale;
    return fmt::format("{}{:.{}f}", is_lower_bound ? "> " : "", rounded, digits);
}

Observation aggregate_seeds(std::span<const Observation> runs, Aggregate kind, double shift) {
    std::vector<double> values;
    Status status = Status::optimal;
    for (const Observation& run : runs) {
        if (!run.status) {
            return {};
        }
        status = std::max(status, *run.status);
        if (run.value) {
            values.push_back(*run.value);
        }
    }
    return {status, values.size() == runs.size() ? aggregate(values, kind, shift) : std::nullopt};
}

CellValue aggregate_cell(std::span<const Observation> runs, const ColumnSpec& column) {
    if (std::ranges::none_of(runs, [](const Observation& run) { return run.status.has_value(); })) {
        return {.text = "not run"};
    }
    const auto finished = static_cast<std::size_t>(std::ranges::count_if(runs, has_finished));
    const bool waiting = finished < runs.size() && (column.unfinished == Unfinished::lower_bound ||
                                                    column.unfinished == Unfinished::blank);
    const std::vector<double> values = values_of(runs, column.unfinished);
    const bool any_value =
        std::ranges::any_of(runs, [](const Observation& run) { return run.value.has_value(); });

    CellValue cell{.finished = finished == runs.size(),
                   .covers_every_run = values.size() == runs.size(),
                   .is_lower_bound = waiting};
    if (any_value && !(waiting && column.unfinished == Unfinished::blank)) {
        cell.value = aggregate(values, column.aggregate, column.shift);
    }
    cell.text = cell.value ? number_text(*cell.value, column.digits, waiting) : no_value;
    if (runs.size() == 1) {
        const Status status = runs.front().status.value_or(Status::crashed);
        if (is_failure(status) || (!cell.value && (!is_finished(status) || status == Status::infeasible))) {
            cell.value.reset();
            cell.text = to_string(status);
        }
    } else if (waiting) {
        // Finished runs without a value, such as infeasible ones, are not in the aggregate.
        const std::size_t left_out = cell.value ? runs.size() - values.size() : 0;
        cell.text += fmt::format(" ({}/{})", finished - left_out, runs.size() - left_out);
        cell.text += left_out > 0 ? fmt::format(", and {} without a value", left_out) : "";
    } else if (cell.value && (values.size() < runs.size() || column.unfinished == Unfinished::only)) {
        cell.text += fmt::format(" ({} of {})", values.size(), runs.size());
    }
    return cell;
}

}  // namespace routebench
