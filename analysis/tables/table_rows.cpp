#include "analysis/tables/table_rows.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/format.h>

namespace routebench {
namespace {

/// A row for each label, in the order in which they first occur, and another for its stand-ins.
std::vector<TableRow> group(const Results& results,
                            const std::function<std::string(const InstanceEntry&)>& label_of) {
    std::vector<TableRow> rows;
    std::map<std::string, std::size_t> row_of;
    for (std::size_t index = 0; index < results.instances.size(); ++index) {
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

std::vector<TableRow> instance_rows(const TableSpec& spec, const Results& results) {
    std::vector<TableRow> rows;
    for (std::size_t index = 0; index < results.instances.size(); ++index) {
        const InstanceEntry& instance = results.instances[index];
        const bool is_real = !instance.public_name.empty() && !instance.identity.stand_in;
        rows.push_back({.label = spec.short_labels ? instance.identity.name : instance.label(),
                        .instances = {index},
                        .published_key = is_real || spec.beside_stand_ins ? instance.published_key() : "",
                        .comparable = is_real});
    }
    return rows;
}

std::vector<TableRow> family_rows(const Results& results) {
    std::vector<TableRow> rows =
        group(results, [](const InstanceEntry& instance) { return instance.family + instance.suffix(); });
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

std::vector<TableRow> solver_rows(const Results& results) {
    std::vector<TableRow> rows;
    for (std::size_t solver = 0; solver < results.solvers.size(); ++solver) {
        for (TableRow& row :
             group(results, [&](const InstanceEntry&) { return results.solvers[solver].full_label(); })) {
            row.solver = solver;
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

}  // namespace

std::vector<TableRow> rows_of(const TableSpec& spec, const Results& results) {
    if (spec.rows == Grouping::solver) {
        return solver_rows(results);
    }
    std::vector<TableRow> rows =
        spec.rows == Grouping::instance ? instance_rows(spec, results) : family_rows(results);
    if (!spec.total_row.empty()) {
        const std::vector<TableRow> totals =
            group(results, [&](const InstanceEntry&) { return spec.total_row; });
        rows.insert(rows.end(), totals.begin(), totals.end());
    }
    return rows;
}

}  // namespace routebench
