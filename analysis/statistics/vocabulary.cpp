#include "analysis/statistics/vocabulary.hpp"

#include <algorithm>

#include "analysis/statistics/statistics.hpp"
#include "support/input_error.hpp"

namespace routebench {
namespace {

constexpr std::string_view stats_prefix = "stats.";
constexpr std::string_view instance_prefix = "instance.";
constexpr std::string_view published_prefix = "published.";
constexpr std::string_view listed_bound_name = "best_lower_bound";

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

/// The time limit is the config's. A record that finished early may be from a run under a lower one.
using Score = std::optional<double> (*)(const Record&, const InstanceEntry&, double time_limit);

template <int Penalty>
std::optional<double> penalised_seconds(const Record& record, const InstanceEntry& /*instance*/,
                                        double time_limit) {
    return is_finished(record.status) ? record.seconds : Penalty * time_limit;
}

std::optional<double> find(const NamedNumbers& numbers, const std::string& name) {
    const auto found = numbers.find(name);
    return found == numbers.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> gap_left(const Record& record, const InstanceEntry& /*instance*/,
                               double /*time_limit*/) {
    if (record.status == Status::optimal) {
        return 0;
    }
    // A heuristic ends with the bound that every run starts with: the cost of the services alone.
    const bool has_no_bound =
        record.status == Status::feasible &&
        record.lower_bound <= find(record.run.instance.facts, "required_cost").value_or(0);
    if (!record.lower_bound || !record.upper_bound || has_no_bound) {
        return std::nullopt;
    }
    return 100 * primal_gap(*record.upper_bound, std::min(*record.lower_bound, *record.upper_bound));
}

/// What follows from a record. A table may give these names a meaning of its own.
const std::map<std::string, Score>& scores() {
    static const std::map<std::string, Score> all{
        {"par2", penalised_seconds<2>},
        {"par10", penalised_seconds<10>},
        {"solved",
         [](const Record& record, const InstanceEntry&, double) {
             return std::optional(
                 record.status == Status::optimal || record.status == Status::infeasible ? 1.0 : 0.0);
         }},
        {"time_limit",
         [](const Record&, const InstanceEntry&, double time_limit) { return std::optional(time_limit); }},
        {"best_found",
         [](const Record&, const InstanceEntry& instance, double) { return instance.best_found; }},
        {"gap", [](const Record& record, const InstanceEntry& instance,
                   double) { return instance.gap_of(record.upper_bound); }},
        {"gap_left", gap_left},
        {"verified",
         [](const Record& record, const InstanceEntry&, double) {
             return std::optional(record.certificate && record.certificate->verified ? 1.0 : 0.0);
         }},
        {"verified_bound",
         [](const Record& record, const InstanceEntry&, double) {
             return record.certificate ? record.certificate->lower_bound : std::nullopt;
         }},
        {"verification_seconds",
         [](const Record& record, const InstanceEntry&, double) {
             return record.certificate ? std::optional(record.certificate->seconds) : std::nullopt;
         }},
        {"primal_integral",
         [](const Record& record, const InstanceEntry& instance, double time_limit) -> std::optional<double> {
             const std::optional<Cost> reference = instance.reference_cost();
             if (!reference) {
                 return std::nullopt;
             }
             return primal_integral(improvements_of(record), *reference, time_limit);
         }},
    };
    return all;
}

bool is_of_a_run(const std::string& name) {
    return name.starts_with(stats_prefix) || record_fields().contains(name) || scores().contains(name);
}

}  // namespace

std::vector<std::string> Vocabulary::names() const {
    std::vector<std::string> valid{"best_known", std::string(listed_bound_name)};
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
    for (const auto& other : borrowed) {
        valid.push_back(other.first);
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
    if ((!scores().contains(name) && name != listed_bound_name) || definitions.contains(name) ||
        borrowed.contains(name)) {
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

std::set<std::string> Vocabulary::basic_names(const Formula& formula) const {
    std::set<std::string> basic;
    for (const std::string& name : formula.names()) {
        if (const auto defined = definitions.find(name); defined != definitions.end()) {
            for (const auto& family : defined->second) {
                basic.merge(basic_names(family.second));
            }
        } else {
            basic.insert(name);
        }
    }
    return basic;
}

bool Vocabulary::needs_record(const Formula& formula) const {
    return std::ranges::any_of(basic_names(formula), [&](const std::string& name) {
        return is_of_a_run(name) || borrowed.contains(name);
    });
}

bool Vocabulary::scores_failure(const Formula& formula) const {
    return std::ranges::any_of(basic_names(formula), [](const std::string& name) {
        return name == "par2" || name == "par10" || name == "solved" || name == "finished" ||
               name == "primal_integral";
    });
}

bool Vocabulary::is_time(const Formula& formula) const {
    return std::ranges::any_of(basic_names(formula), [](const std::string& name) {
        return name.ends_with("seconds") || name == "par2" || name == "par10";
    });
}

bool Vocabulary::is_of_root(const Formula& formula) const {
    std::set<std::string> used = basic_names(formula);
    const bool uses_root = std::erase_if(used, [](const std::string& name) {
                               return name == "root_bound" || name.starts_with("stats.root_");
                           }) > 0;
    used.erase("best_found");
    return uses_root && std::ranges::none_of(used, is_of_a_run);
}

std::optional<double> Vocabulary::evaluate(const Formula& formula, const InstanceEntry& instance,
                                           const Record* record) const {
    return evaluate(formula, instance, record, record == nullptr ? 0 : record->run.limits.seconds,
                    [](const std::string&) { return std::nullopt; });
}

std::optional<double> Vocabulary::evaluate(const Formula& formula, const InstanceEntry& instance,
                                           const Record* record, double time_limit,
                                           const Formula::Lookup& borrow) const {
    return formula.evaluate([&](const std::string& name) -> std::optional<double> {
        if (const auto defined = definitions.find(name); defined != definitions.end()) {
            const std::map<std::string, Formula>& by_family = defined->second;
            const auto chosen = by_family.find(by_family.contains(instance.family) ? instance.family : "*");
            return chosen == by_family.end() ? std::nullopt
                                             : evaluate(chosen->second, instance, record, time_limit, borrow);
        }
        if (borrowed.contains(name)) {
            return borrow(name);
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
        if (name == listed_bound_name) {
            return instance.is_public() ? instance.best_lower_bound : std::nullopt;
        }
        if (record == nullptr) {
            return std::nullopt;
        }
        if (const auto score = scores().find(name); score != scores().end()) {
            return score->second(*record, instance, time_limit);
        }
        return name.starts_with(stats_prefix) ? find(record->stats, name.substr(stats_prefix.size()))
                                              : record_fields().at(name)(*record);
    });
}

Observation Vocabulary::observe(const Formula& formula, const Results& results, std::size_t run) const {
    const Record* const record = results.records[run].get();
    if (record == nullptr) {
        return {.given_up = results.given_up.contains(run)};
    }
    const Results::Position at = results.position(run);
    Observation observed{record->status};
    observed.value =
        evaluate(formula, results.instances[at.instance], record, results.time_limit_of(at.solver),
                 [&](const std::string& name) {
                     const BorrowedValue& source = borrowed.at(name);
                     const std::optional<std::size_t> solver = results.solver_labelled(source.solver);
                     const std::optional<Formula> never;
                     const Observation other =
                         solver ? RunObserver(*this, source.value, never)
                                      .observe(results, results.index(at.instance, *solver, at.seed))
                                : Observation{};
                     if (other.has_finished() || (source.includes_unfinished && other.value)) {
                         return other.value;
                     }
                     observed.status = other.status;
                     return std::optional<double>();
                 });
    return observed;
}

RunObserver::RunObserver(const Vocabulary& vocabulary, const Formula& value,
                         const std::optional<Formula>& finished_if)
    : vocabulary_(vocabulary),
      value_(value),
      finished_if_(finished_if),
      is_of_root_(vocabulary.is_of_root(value)),
      scores_failure_(vocabulary.scores_failure(value)) {}

Observation RunObserver::observe(const Results& results, std::size_t run) const {
    Observation observed = vocabulary_.observe(value_, results, run);
    if (observed.has_failed()) {
        observed.value = scores_failure_ ? observed.value : std::nullopt;
    } else if (observed.value && !observed.has_finished()) {
        const bool is_final = finished_if_
                                  ? vocabulary_.observe(*finished_if_, results, run).value.value_or(0) != 0
                                  : is_of_root_ && results.records[run]->root_bound;
        observed.status = is_final ? Status::bound : observed.status;
    }
    return observed;
}

}  // namespace routebench
