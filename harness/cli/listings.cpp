#include "harness/cli/listings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/config/config.hpp"
#include "harness/programs/recipes.hpp"
#include "harness/run/machine.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

std::string problems_of(const SolverInfo& info) {
    std::vector<std::string_view> names;
    names.reserve(info.problems.size());
    for (const Problem problem : info.problems) {
        names.push_back(to_string(problem));
    }
    return fmt::format("{}", fmt::join(names, ", "));
}

std::string table_cell(const std::string& text) {
    return replace_all(text, "|", "\\|");
}

/// "a=1 b=true", or words for the defaults.
std::string settings_of(const Preset& preset) {
    return preset.settings.empty() ? "the defaults" : describe(preset.settings);
}

std::string parameter_table(const SolverInfo& info) {
    std::vector<Preset> presets = info.presets;
    std::erase_if(presets, [](const Preset& preset) { return preset.settings.empty(); });
    std::string text = "| Parameter | Default |";
    std::string rule = "|---|---|---|---|";
    for (const Preset& preset : presets) {
        text += fmt::format(" In `{}` |", preset.name);
        rule += "---|";
    }
    text += " Values | Meaning |\n" + rule + '\n';
    for (const ParameterSpec& spec : info.parameters) {
        text += fmt::format("| `{}` | {} |", spec.name, to_string(spec.default_value));
        for (const Preset& preset : presets) {
            text += fmt::format(
                " {} |", preset.settings.contains(spec.name) ? preset.settings.at(spec.name) : "the same");
        }
        text += fmt::format(" {} | {} |\n", spec.range(), table_cell(spec.help));
    }
    return text;
}

}  // namespace

std::string list_solvers(const SolverRegistry& registry) {
    std::string text;
    for (const auto& solver : registry.all()) {
        const SolverInfo& info = solver->info();
        text += fmt::format("{}{} ({}): {}\n    Source: {}\n", text.empty() ? "" : "\n", info.name,
                            problems_of(info), info.summary, info.source);
        for (const ParameterSpec& spec : info.parameters) {
            text += fmt::format("    {}={} [{}]\n        {}\n", spec.name, to_string(spec.default_value),
                                spec.range(), spec.help);
        }
        for (const Preset& preset : info.presets) {
            text += fmt::format("    Preset {}: {}\n", preset.name, settings_of(preset));
        }
        if (!info.statistics.empty()) {
            std::vector<std::string> names(info.statistics.size());
            std::ranges::transform(info.statistics, names.begin(), &StatisticSpec::name);
            text += fmt::format("    Statistics: {}\n", fmt::join(names, ", "));
        }
    }
    return text;
}

std::string list_solvers_as_markdown(const SolverRegistry& registry) {
    std::string text =
        "# Solvers and their parameters\n\nThis page is the output of `routebench list solvers --markdown`. "
        "A "
        "[preset](configs.md#presets) fills in parameters, and a table reads a statistic as `stats.name`.\n";
    for (const auto& solver : registry.all()) {
        const SolverInfo& info = solver->info();
        text += fmt::format("\n## {}\n\n{}. Problems: {}. Source: {}.", info.name, info.summary,
                            problems_of(info), info.source);
        for (const Preset& preset : info.presets) {
            text +=
                preset.settings.empty() ? fmt::format(" The preset `{}` is the defaults.", preset.name) : "";
        }
        text += info.plans_by_limit ? " It plans by its time limit.\n" : "\n";
        text += info.parameters.empty() ? "" : '\n' + parameter_table(info);
        text += info.statistics.empty() ? "" : "\n| Statistic | Meaning |\n|---|---|\n";
        for (const StatisticSpec& statistic : info.statistics) {
            text += fmt::format("| `{}` | {} |\n", statistic.name, table_cell(statistic.meaning));
        }
    }
    return text;
}

std::string list_instances(InstanceLibrary& library) {
    constexpr std::string_view layout = "{:<12} {:<13} {:>8} {:>6} {:>8} {:>8} {:>10}  {}\n";
    std::string text = fmt::format(layout, "name", "family", "vertices", "edges", "required", "capacity",
                                   "best known", "file or address");
    for (const CatalogEntry& entry : library.catalog().entries()) {
        const FileSearch search = library.files().find_locally(entry);
        text += fmt::format(layout, entry.name, entry.family, entry.shape.vertices, entry.shape.edges,
                            entry.shape.required_edges, entry.shape.capacity,
                            entry.best_known ? fmt::format("{}", *entry.best_known) : "",
                            search.file               ? search.file->path.string()
                            : entry.addresses.empty() ? "no copy is known"
                                                      : entry.addresses.front());
    }
    return text;
}

std::string list_program_recipes() {
    std::string text;
    for (const RecipeSummary& recipe : list_recipes()) {
        text += fmt::format("{}{} ({}): {}\n    Executable: {}\n    Tried with: {}\n    Home page: {}\n",
                            text.empty() ? "" : "\n", recipe.name, recipe.problems, recipe.summary,
                            recipe.executable, recipe.version, recipe.home);
    }
    return text;
}

std::string list_configs() {
    std::string text;
    for (const std::string& name : built_in_configs()) {
        text += fmt::format("{:<52} {}\n", name, ConfigFile(data_folder() / "configs" / name).title());
    }
    return text;
}

}  // namespace routebench
