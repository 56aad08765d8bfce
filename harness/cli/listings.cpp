#include "harness/cli/listings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/config/config.hpp"
#include "harness/run/machine.hpp"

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
    }
    return text;
}

std::string list_solvers_as_markdown(const SolverRegistry& registry) {
    std::string text =
        "# Solvers and their parameters\n\nThis page is the output of `routebench list solvers "
        "--markdown`.\n";
    for (const auto& solver : registry.all()) {
        const SolverInfo& info = solver->info();
        text += fmt::format(
            "\n## {}\n\n{}. Problems: {}. Source: {}.\n\n| Parameter | Default | Values | Meaning "
            "|\n|---|---|---|---|\n",
            info.name, info.summary, problems_of(info), info.source);
        for (const ParameterSpec& spec : info.parameters) {
            text += fmt::format("| `{}` | {} | {} | {} |\n", spec.name, to_string(spec.default_value),
                                spec.range(), spec.help);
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

std::string list_configs() {
    std::string text;
    for (const std::string& name : built_in_configs()) {
        text += fmt::format("{:<52} {}\n", name, ConfigFile(data_folder() / "configs" / name).title());
    }
    return text;
}

}  // namespace routebench
