// When a program's record can stand for a run that differs only in its label, its grace or its statistics.

#include <nlohmann/json.hpp>

#include "harness/programs/program_solver.hpp"
#include "support/kept_output.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// The entry's `patterns`, as its parameters hold them.
nlohmann::json patterns_in(const Settings& parameters) {
    const auto found = parameters.find("patterns");
    const nlohmann::json patterns = nlohmann::json::parse(
        found == parameters.end() ? std::string() : to_string(found->second), nullptr, false);
    return patterns.is_object() ? patterns : nlohmann::json::object();
}

std::string grace_in(const Settings& parameters) {
    const auto found = parameters.find(parameter_of_key("grace"));
    return found == parameters.end() ? "" : to_string(found->second);
}

void read_stats_again(Record& record, const OutputPatterns& patterns) {
    std::vector<std::string_view> lines = split(record.output, "\r\n");
    // The run itself passes over the line in which a program was stopped.
    if (record.status == Status::time_limit && !lines.empty() && !record.output.ends_with('\n')) {
        lines.pop_back();
    }
    for (const std::string_view line : lines) {
        for (const auto& [name, pattern] : patterns.stats) {
            if (const std::optional<double> value =
                    number_before_punctuation(pattern.find_in(line).value_or(""))) {
                record.stats[name] = *value;
            }
        }
    }
}

}  // namespace

Settings ProgramSolver::defining_parameters(Settings parameters) {
    nlohmann::json patterns = patterns_in(parameters);
    patterns.erase("stats");
    parameters.erase("patterns");
    if (!patterns.empty()) {
        parameters["patterns"] = patterns.dump();
    }
    parameters.erase(parameter_of_key("grace"));
    return parameters;
}

std::optional<Record> ProgramSolver::reuse(Record record, const RunIdentity& wanted) const {
    const Settings& before = record.run.solver.parameters;
    const Settings& now = wanted.solver.parameters;
    if (defining_parameters(before) != defining_parameters(now) || !has_files_of(record)) {
        return std::nullopt;
    }
    const double used = spec_.counts_cpu_time ? std::min(record.cpu_seconds, record.seconds) : record.seconds;
    if (grace_in(before) != grace_in(now) &&
        (record.status == Status::time_limit || used > process_limits(spec_, wanted.limits).seconds)) {
        return std::nullopt;
    }
    const nlohmann::json old_stats = patterns_in(before).value("stats", nlohmann::json::object());
    const nlohmann::json new_stats = patterns_in(now).value("stats", nlohmann::json::object());
    bool needs_output = false;
    for (const auto& [name, pattern] : new_stats.items()) {
        needs_output = needs_output || old_stats.value(name, nlohmann::json()) != pattern;
    }
    for (const auto& [name, pattern] : old_stats.items()) {
        if (new_stats.value(name, nlohmann::json()) != pattern) {
            record.stats.erase(name);
            needs_output = needs_output || (spec_.patterns && spec_.patterns->stats.contains(name));
        }
    }
    if (needs_output) {
        // Output that was cut has a line more than the most that is kept.
        if (record.output.size() > program_output_bytes) {
            return std::nullopt;
        }
        read_stats_again(record, *spec_.patterns);
    }
    record.run.solver = wanted.solver;
    return record;
}

}  // namespace routebench
