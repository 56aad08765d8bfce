#include <set>

#include <fmt/format.h>

#include "analysis/records/results.hpp"
#include "support/csv.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

using CsvFields = std::vector<std::string>;

std::string field_of(const std::optional<double>& value) {
    return value ? in_full(*value) : "";
}

/// The names that any of the records has in one of its maps, each as a column.
template <typename Map>
class NamedColumns {
public:
    using MapOf = const Map& (*)(const Record&);

    NamedColumns(const Results& results, MapOf map_of) : map_of_(map_of) {
        for (const auto& record : results.records) {
            if (record != nullptr) {
                for (const auto& entry : map_of(*record)) {
                    names_.insert(entry.first);
                }
            }
        }
    }

    void add_headings(const std::string& prefix, CsvFields& headings) const {
        for (const std::string& name : names_) {
            headings.push_back(prefix + name);
        }
    }

    void add_fields(const Record& record, CsvFields& fields) const {
        const Map& map = map_of_(record);
        for (const std::string& name : names_) {
            const auto found = map.find(name);
            fields.push_back(found == map.end() ? "" : text_of(found->second));
        }
    }

private:
    static std::string text_of(double value) { return in_full(value); }
    static std::string text_of(const Settings::mapped_type& value) {
        return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
    }

    MapOf map_of_;
    std::set<std::string> names_;
};

CsvFields leading_fields(const Record& record, const InstanceEntry& instance, const SolverEntry& solver) {
    const RunIdentity& run = record.run;
    return {instance.identity.name,
            instance.family,
            describe(instance.identity.options),
            instance.identity.stand_in ? "true" : "false",
            solver.full_label(),
            run.solver.name,
            describe(run.solver.parameters),
            std::to_string(run.seed),
            std::string(to_string(record.status)),
            field_of(record.lower_bound),
            field_of(record.root_bound),
            field_of(record.upper_bound),
            fmt::format("{:.6f}", record.seconds),
            fmt::format("{:.6f}", record.cpu_seconds),
            fmt::format("{:.1f}", record.peak_memory_mb),
            field_of(run.limits.seconds),
            field_of(run.limits.memory_mb),
            record.provenance.build,
            record.message};
}

}  // namespace

std::string runs_csv(const Results& results) {
    const NamedColumns<NamedNumbers> stats(
        results, [](const Record& record) -> const NamedNumbers& { return record.stats; });
    const NamedColumns<InstanceFacts> facts(
        results, [](const Record& record) -> const InstanceFacts& { return record.run.instance.facts; });
    const NamedColumns<Settings> parameters(
        results, [](const Record& record) -> const Settings& { return record.run.solver.parameters; });
    CsvFields headings{"instance",   "family",          "options", "stand_in",    "label",
                       "solver",     "parameters",      "seed",    "status",      "lower_bound",
                       "root_bound", "upper_bound",     "seconds", "cpu_seconds", "peak_memory_mb",
                       "time_limit", "memory_limit_mb", "build",   "message"};
    stats.add_headings("stats.", headings);
    headings.insert(headings.end(),
                    {"key", "problem", "preset", "best_known", "best_lower_bound", "best_found", "gap"});
    facts.add_headings("instance.", headings);
    parameters.add_headings("parameters.", headings);
    std::string text = csv_line(headings);
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Record* const record = results.records[index].get();
        if (record == nullptr) {
            continue;
        }
        const Results::Position at = results.position(index);
        const InstanceEntry& instance = results.instances[at.instance];
        const auto listed = [&](const std::optional<Cost>& cost) {
            return instance.is_public() ? field_of(cost) : "";
        };
        CsvFields fields = leading_fields(*record, instance, results.solvers[at.solver]);
        stats.add_fields(*record, fields);
        fields.insert(
            fields.end(),
            {key_of(record->run), record->run.instance.problem, results.solvers[at.solver].preset,
             listed(instance.best_known), listed(instance.best_lower_bound), field_of(instance.best_found),
             field_of(is_failure(record->status) ? std::nullopt : instance.gap_of(record->upper_bound))});
        facts.add_fields(*record, fields);
        parameters.add_fields(*record, fields);
        text += csv_line(fields);
    }
    return text;
}

}  // namespace routebench
