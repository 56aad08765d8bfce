#include "analysis/vocabulary.hpp"

#include <algorithm>

#include "problems/input_error.hpp"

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
        return name.starts_with(stats_prefix) || record_fields().contains(name);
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
        return name.starts_with(stats_prefix) ? find(record->stats, name.substr(stats_prefix.size()))
                                              : record_fields().at(name)(*record);
    });
}

}  // namespace routebench
