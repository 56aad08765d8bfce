#include "analysis/tables/table_rows.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/format.h>

namespace routebench {
namespace {

using Positions = std::vector<std::size_t>;

/// A row for each label, in the order in which they first occur, and another for its stand-ins.
std::vector<TableRow> group(const Results& results, const Positions& chosen,
                            const std::function<std::string(const InstanceEntry&)>& label_of) {
    std::vector<TableRow> rows;
    std::map<std::string, std::size_t> row_of;
    for (const std::size_t index : chosen) {
        const InstanceEntry& instance = results.instances[index];
        const std::string label = label_of(instance) + (instance.identity.stand_in ? " (stand-ins)" : "");
        const auto [entry, is_new] = row_of.emplace(label, rows.size());
        if (is_new) {
            rows.push_back({label});
        }
        rows[entry->second].instances.push_back(index);
    }
    return rows;
}

std::vector<TableRow> instance_rows(const TableSpec& spec, const Results& results, const Positions& chosen) {
    std::vector<TableRow> rows;
    for (const std::size_t index : chosen) {
        const InstanceEntry& instance = results.instances[index];
        const bool is_real = !instance.public_name.empty() && !instance.identity.stand_in;
        rows.push_back({.label = spec.short_labels ? instance.identity.name : instance.label(),
                        .instances = {index},
                        .published_key = is_real || spec.beside_stand_ins ? instance.published_key() : "",
                        .comparable = is_real});
    }
    return rows;
}

std::vector<TableRow> family_rows(const Results& results, const Positions& chosen) {
    std::vector<TableRow> rows = group(
        results, chosen, [](const InstanceEntry& instance) { return instance.family + instance.suffix(); });
    for (TableRow& row : rows) {
        const InstanceEntry& first = results.instances[row.instances.front()];
        const bool all_public = std::ranges::all_of(
            row.instances, [&](std::size_t index) { return results.instances[index].is_public(); });
        row.published_key = all_public ? first.family : "";
        row.comparable = all_public && row.instances.size() == first.family_size;
        if (all_public && row.instances.size() < first.family_size) {
            row.label += fmt::format(" ({} of {})", row.instances.size(), first.family_size);
        }
    }
    return rows;
}

std::vector<TableRow> solver_rows(const TableSpec& spec, const Results& results, const Positions& chosen) {
    std::vector<TableRow> rows;
    for (const std::size_t solver : results.solvers_called(spec.solvers)) {
        for (TableRow& row : group(results, chosen, [&](const InstanceEntry&) {
                 return results.solvers[solver].full_label();
             })) {
            row.solver = solver;
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

/// In the order of the formula's values. Instances without one come last.
std::vector<TableRow> rows_by(const Formula& formula, const TableSpec& spec, const Results& results,
                              Positions chosen) {
    const auto value_of = [&](const InstanceEntry& instance) {
        return spec.vocabulary.evaluate(formula, instance, nullptr).value_or(infinity);
    };
    std::ranges::stable_sort(chosen, {},
                             [&](std::size_t index) { return value_of(results.instances[index]); });
    return group(results, chosen, [&](const InstanceEntry& instance) {
        const double value = value_of(instance);
        return value < infinity ? fmt::format("{:.12g}", value) : "–";
    });
}

/// A published total is compared only with one over the very instances that the paper lists.
std::vector<TableRow> total_rows(const TableSpec& spec, const Results& results, const Positions& chosen) {
    std::vector<TableRow> rows = group(results, chosen, [&](const InstanceEntry&) { return spec.total_row; });
    for (TableRow& row : rows) {
        const bool is_real = !results.instances[row.instances.front()].identity.stand_in;
        std::set<std::string> covered{spec.published_total};
        for (const std::size_t index : row.instances) {
            covered.insert(results.instances[index].published_key());
        }
        row.published_key = is_real || spec.beside_stand_ins ? spec.published_total : "";
        row.comparable =
            is_real && !spec.published_total.empty() && covered == spec.vocabulary.published.rows();
    }
    return rows;
}

}  // namespace

std::vector<TableRow> rows_of(const TableSpec& spec, const Results& results) {
    const Positions chosen = spec.instances.select(results, spec.vocabulary);
    if (spec.rows == Grouping::solver) {
        return solver_rows(spec, results, chosen);
    }
    std::vector<TableRow> rows = spec.by                           ? rows_by(*spec.by, spec, results, chosen)
                                 : spec.rows == Grouping::instance ? instance_rows(spec, results, chosen)
                                                                   : family_rows(results, chosen);
    if (!spec.total_row.empty()) {
        std::ranges::move(total_rows(spec, results, chosen), std::back_inserter(rows));
    }
    return rows;
}

}  // namespace routebench
