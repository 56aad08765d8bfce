#include "analysis/records/results.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "support/csv.hpp"

namespace routebench {
namespace {

std::string text_of(const std::optional<double>& value) {
    return value ? fmt::format("{}", *value) : "";
}

}  // namespace

std::string InstanceEntry::suffix() const {
    InstanceOptions own = identity.options;
    std::erase_if(own, [&](const auto& option) {
        return convention.contains(option.first) && convention.at(option.first) == option.second;
    });
    return own.empty() ? "" : ' ' + describe(own);
}

std::string InstanceEntry::label() const {
    return identity.name + suffix();
}

std::optional<Cost> InstanceEntry::reference_cost() const {
    return best_known && is_public() ? std::min(*best_known, best_found.value_or(infinity)) : best_found;
}

std::optional<double> InstanceEntry::gap_of(std::optional<Cost> cost) const {
    const std::optional<Cost> reference = best_known && is_public() ? best_known : best_found;
    if (!cost || !reference || (*reference == 0 && *cost != 0)) {
        return std::nullopt;
    }
    return *cost == *reference ? 0 : 100 * (*cost - *reference) / *reference;
}

std::vector<std::size_t> Results::solvers_called(const std::vector<std::string>& labels) const {
    std::vector<std::size_t> positions;
    for (std::size_t label = 0; label < std::max<std::size_t>(labels.size(), 1); ++label) {
        for (std::size_t solver = 0; solver < solvers.size(); ++solver) {
            if ((labels.empty() || solvers[solver].is_called(labels[label])) &&
                std::ranges::count(positions, solver) == 0) {
                positions.push_back(solver);
            }
        }
    }
    return positions;
}

std::string runs_csv(const Results& results) {
    std::set<std::string> stats;
    for (const auto& record : results.records) {
        if (record != nullptr) {
            for (const auto& stat : record->stats) {
                stats.insert(stat.first);
            }
        }
    }
    std::vector<std::string> headings{"instance",        "family",      "options",        "stand_in",
                                      "label",           "solver",      "parameters",     "seed",
                                      "status",          "lower_bound", "root_bound",     "upper_bound",
                                      "seconds",         "cpu_seconds", "peak_memory_mb", "time_limit",
                                      "memory_limit_mb", "build",       "message"};
    for (const std::string& stat : stats) {
        headings.push_back("stats." + stat);
    }
    std::string text = csv_line(headings);
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Record* const record = results.records[index].get();
        if (record == nullptr) {
            continue;
        }
        const Results::Position at = results.position(index);
        const InstanceEntry& instance = results.instances[at.instance];
        const RunIdentity& run = record->run;
        std::vector<std::string> fields{instance.identity.name,
                                        instance.family,
                                        describe(instance.identity.options),
                                        instance.identity.stand_in ? "true" : "false",
                                        results.solvers[at.solver].full_label(),
                                        run.solver.name,
                                        describe(run.solver.parameters),
                                        std::to_string(run.seed),
                                        std::string(to_string(record->status)),
                                        text_of(record->lower_bound),
                                        text_of(record->root_bound),
                                        text_of(record->upper_bound),
                                        fmt::format("{:.6f}", record->seconds),
                                        fmt::format("{:.6f}", record->cpu_seconds),
                                        fmt::format("{:.1f}", record->peak_memory_mb),
                                        text_of(run.limits.seconds),
                                        text_of(run.limits.memory_mb),
                                        record->provenance.build,
                                        record->message};
        for (const std::string& stat : stats) {
            const auto found = record->stats.find(stat);
            fields.push_back(found == record->stats.end() ? "" : fmt::format("{:.10g}", found->second));
        }
        text += csv_line(fields);
    }
    return text;
}

}  // namespace routebench
