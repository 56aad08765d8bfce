#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "harness/config/axes.hpp"
#include "harness/config/config_sections.hpp"
#include "harness/programs/program_keys.hpp"
#include "harness/programs/program_solver.hpp"

namespace routebench {
namespace {

/// Null if the entry is only a name, or lacks the key.
const JsonNode* key_in_entry(const JsonNode& entry, std::string_view key) {
    return entry.is_string() ? nullptr : entry.find(key);
}

const Solver& solver_in_entry(const JsonNode& entry, const SolverRegistry& registry, Config& config) {
    if (entry.is_object() && is_program_entry(entry)) {
        if (const JsonNode* name = entry.find("solver")) {
            name->fail("an entry has either 'solver' or 'program'; 'label' names a program");
        }
        if (const JsonNode* preset = entry.find("preset")) {
            preset->fail("a program has no presets; give its parameters under 'set'");
        }
        return *config.programs.emplace_back(
            std::make_shared<ProgramSolver>(read_program_spec(entry, folder_of(entry))));
    }
    if (entry.is_object()) {
        entry.allow_keys({"solver", "label", "preset", "set", "time_limit", "instances"});
    }
    const JsonNode& name = entry.is_string() ? entry : entry.at("solver");
    return name.blame([&]() -> const Solver& { return registry.find(name.string()); });
}

/// The presets that the entry names, or else one empty name.
std::vector<std::string> presets_in_entry(const JsonNode& entry, const SolverInfo& info) {
    const JsonNode* const presets = key_in_entry(entry, "preset");
    if (presets == nullptr) {
        return {""};
    }
    std::vector<std::string> names;
    for (const JsonNode& preset : presets->some_items()) {
        names.push_back(preset.string());
        preset.blame([&] { return info.with_preset(names.back()); });
    }
    return names;
}

void read_scope(const JsonNode& entry, SolverChoice& choice) {
    if (const JsonNode* limit = key_in_entry(entry, "time_limit")) {
        choice.time_limit = limit->number(shortest_time_limit, longest_time_limit);
    }
    if (const JsonNode* patterns = key_in_entry(entry, "instances")) {
        std::ranges::transform(patterns->some_items(), std::back_inserter(choice.instances),
                               &JsonNode::string);
    }
}

/// A choice for each of the entry's presets and each point of its axes.
std::vector<SolverChoice> choices_in_entry(const JsonNode& entry, const Solver& solver) {
    const SolverInfo& info = solver.info();
    const JsonNode* const settings = key_in_entry(entry, "set");
    const JsonNode* const label = key_in_entry(entry, "label");
    const std::vector<Assignment> points =
        multiply_out(settings, [&](const std::string& key, const std::string& value) {
            return to_string(Parameters(info.parameters, {{key, value}}).values().at(key));
        });
    const std::vector<std::string> presets = presets_in_entry(entry, info);
    std::vector<SolverChoice> choices;
    for (const std::string& preset : presets) {
        for (const Assignment& point : points) {
            // A label stands for the settings that are fixed; without one, all are spelt out.
            Assignment shown = point;
            std::erase_if(shown, [&](const auto& setting) {
                return label != nullptr && settings->at(setting.first).items().size() == 1;
            });
            if (!preset.empty() && (label == nullptr || presets.size() > 1)) {
                shown["preset"] = preset;
            }
            SolverChoice& choice = choices.emplace_back(
                SolverChoice{.entry = {label != nullptr ? label->string() : info.name, describe(shown)},
                             .solver = &solver,
                             .parameters = Parameters(info.parameters, point),
                             .settings = point,
                             .names_preset = !preset.empty()});
            choice.use_preset(preset);
            read_scope(entry, choice);
        }
    }
    return choices;
}

}  // namespace

void SolverChoice::use_preset(const std::string& name) {
    const SolverInfo& info = solver->info();
    parameters = Parameters(info.parameters, name.empty() ? settings : info.with_preset(name, settings));
    preset = name;
}

void use_default_preset(std::vector<SolverChoice>& solvers, const std::string& name) {
    for (SolverChoice& choice : solvers) {
        if (!choice.names_preset &&
            std::ranges::count(choice.solver->info().presets, name, &Preset::name) > 0) {
            choice.use_preset(name);
        }
    }
}

void require_preset(const std::vector<SolverChoice>& solvers, const std::string& name) {
    std::set<std::string> names;
    for (const SolverChoice& choice : solvers) {
        for (const Preset& preset : choice.solver->info().presets) {
            names.insert(preset.name);
        }
    }
    if (!names.contains(name)) {
        throw InputError(
            names.empty()
                ? fmt::format("none of the config's solvers has the preset {}, or any other", in_quotes(name))
                : unknown_name("preset", name, {names.begin(), names.end()}));
    }
}

void read_solver_entries(const ConfigFile& file, const SolverRegistry& registry, Config& config) {
    std::set<std::string> labels;
    for (const JsonNode& entry : file.at("solvers").some_items()) {
        for (SolverChoice& choice : choices_in_entry(entry, solver_in_entry(entry, registry, config))) {
            if (!labels.insert(choice.entry.full_label()).second) {
                entry.fail(fmt::format("two solvers are called {}; give each its own 'label'",
                                       in_quotes(choice.entry.full_label())));
            }
            choice.time_limit = file.outranks("time_limit", "solvers") ? std::nullopt : choice.time_limit;
            config.solvers.push_back(std::move(choice));
        }
    }
    if (const JsonNode* preset = file.find("preset")) {
        const std::string& name = preset->string();
        preset->blame([&] { require_preset(config.solvers, name); });
        use_default_preset(config.solvers, name);
    }
}

}  // namespace routebench
