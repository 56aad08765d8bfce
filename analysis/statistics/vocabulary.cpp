#include "analysis/statistics/vocabulary.hpp"

#include <algorithm>

#include "analysis/statistics/statistics.hpp"
#include "support/input_error.hpp"

namespace routebench {
namespace {

constexpr std::string_view stats_prefix = "stats.";
constexpr std::string_view instance_prefix = "instance.";
constexpr std::string_view published_prefix = "published.";

using Field = std::optional<double> (*)(const Record&);

const std::map<std::string, Field>& record_fields() {
    static const std::map<std::string, Field> fields{
        {"lower_bound", [](const Record& record) { return record.lower_bound; }},
        {"root_bound", [](const Record& record) { return record.root_bound; }},
        {"upper_bound", [](const Record& record) { return record.upper_bound; }},
        {"seconds", [](const Record& record) { return std::optional(record.seconds); }},
        {"cpu_seconds", [](const Record& record) { return std::optional(record.cpu_seconds); }},
        {"peak_memory_mb", [](const Record& record) { return std::optional(record.peak_memory_mb); }},
        {"finished",
         [](const Record& record) { return std::optional(is_finished(record.status) ? 1.0 : 0.0); }},
    };
    return fields;
}

using Score = std::optional<double> (*)(const Record&, const InstanceEntry&);

template <int Penalty>
std::optional<double> penalised_seconds(const Record& record, const InstanceEntry& /*instance*/) {
    return is_finished(record.status) ? record.seconds : Penalty * record.run.limits.seconds;
}

/// What follows from a record. A table may give these names a meaning of its own.
const std::map<std::string, Score>& scores() {
    static const std::map<std::string, Score> all{
        {"par2", penalised_seconds<2>},
        {"par10", penalised_seconds<10>},
        {"solved",
         [](const Record& record, const InstanceEntry&) {
             return std::optional(
                 record.status == Status::optimal || record.status == Status::infeasible ? 1.0 : 0.0);
         }},
        {"time_limit",
         [](const Record& record, const InstanceEntry&) { return std::optional(record.run.limits.seconds); }},
        {"best_found", [](const Record&, const InstanceEntry& instance) { return instance.best_found; }},
        {"primal_integral",
         [](const Record& record, const InstanceEntry& instance) -> std::optional<double> {
             const std::optional<Cost> reference = instance.reference_cost();
             if (!reference) {
                 return std::nullopt;
             }
             return primal_integral(improvements_of(record), *reference, record.run.limits.seconds);
         }},
    };
    return all;
}

std::optional<double> find(const NamedNumbers& numbers, const std::string& name) {
    const auto found = numbers.find(name);
    return found == numbers.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

std::vector<std::string> Vocabulary::names() const {
    std::vector<std::string> valid{"best_known"};
    for (const auto& field : record_fields()) {
        valid.push_back(field.first);
    }
    for (const auto& score : scores()) {
        valid.push_back(score.first);
    }
    for (const std::string& fact : fact_names()) {
        valid.push_back(std::string(instance_prefix) + fact);
    }
    for (const std::string& column : published.columns()) {
        valid.push_back(std::string(published_prefix) + column);
    }
    for (const auto& definition : definitions) {
        valid.push_back(definition.first);
    }
    return valid;
}

bool Vocabulary::knows(const std::string& name) const {
    // What a solver counts is not known before it runs.
    return name.starts_with(stats_prefix) || std::ranges::count(names(), name) > 0;
}

bool Vocabulary::may_define(const std::string& name, const std::map<std::string, Formula>& by_family) const {
    const auto uses_name = [&](const std::map<std::string, Formula>& formulas) {
        return std::ranges::any_of(formulas, [&](const auto& family) {
            return std::ranges::count(family.second.names(), name) > 0;
        });
    };
    if (!scores().contains(name) || definitions.contains(name)) {
        return !knows(name);
    }
    return !uses_name(by_family) &&
           std::ranges::none_of(definitions, [&](const auto& other) { return uses_name(other.second); });
}

void Vocabulary::check(const Formula& formula) const {
    for (const std::string& name : formula.names()) {
        if (!knows(name)) {
            throw InputError(unknown_name("name in a formula:", name, names()));
        }
    }
}

bool Vocabulary::needs_record(const Formula& formula) const {
    return std::ranges::any_of(formula.names(), [&](const std::string& name) {
        if (const auto defined = definitions.find(name); defined != definitions.end()) {
            return std::ranges::any_of(defined->second,
                                       [&](const auto& family) { return needs_record(family.second); });
        }
        return name.starts_with(stats_prefix) || record_fields().contains(name) || scores().contains(name);
    });
}

std::optional<double> Vocabulary::evaluate(const Formula& formula, const InstanceEntry& instance,
                                           const Record* record) const {
    return formula.evaluate([&](const std::string& name) -> std::optional<double> {
        if (const auto defined = definitions.find(name); defined != definitions.end()) {
            const std::map<std::string, Formula>& by_family = defined->second;
            const auto chosen = by_family.find(by_family.contains(instance.family) ? instance.family : "*");
            return chosen == by_family.end() ? std::nullopt : evaluate(chosen->second, instance, record);
        }
        if (name.starts_with(instance_prefix)) {
            return find(instance.identity.facts, name.substr(instance_prefix.size()));
        }
        if (name.starts_with(published_prefix)) {
            const std::optional<PublishedFigure> figure =
                published.find(instance.published_key(), name.substr(published_prefix.size()));
            return figure && figure->is_number() && !instance.identity.stand_in ? std::optional(figure->value)
                                                                                : std::nullopt;
        }
        if (name == "best_known") {
            return instance.is_public() ? instance.best_known : std::nullopt;
        }
        if (record == nullptr) {
            return std::nullopt;
        }
        if (const auto score = scores().find(name); score != scores().end()) {
            return score->second(*record, instance);
        }
        return name.starts_with(stats_prefix) ? find(record->stats, name.substr(stats_prefix.size()))
                                              : record_fields().at(name)(*record);
    });
}

}  // namespace routebench
