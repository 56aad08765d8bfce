#include "harness/config/config_shape.hpp"

#include <set>

#include <fmt/format.h>

#include "harness/config/config_sections.hpp"
#include "harness/programs/program_spec.hpp"

namespace routebench {
namespace {

using Members = std::vector<Shape::Member>;

constexpr double most_slurm_jobs = 1e5;

Members joined(Members members, const Members& more) {
    members.insert(members.end(), more.begin(), more.end());
    return members;
}

Members size_keys() {
    const Shape count = Shape::integer(0, max_edges);
    return {{"min_services", count, "Only instances with at least so many required edges or customers"},
            {"max_services", count, "Only instances with at most so many required edges or customers"},
            {"min_vertices", count, "Only instances with at least so many vertices"},
            {"max_vertices", count, "Only instances with at most so many vertices"}};
}

Shape instances_shape() {
    const Shape values = Shape::list(Shape::scalar());
    Members options;
    for (const std::string& name : option_names()) {
        options.push_back({name, values, "See docs/instances.md"});
    }
    const Members entry{
        {"names", Shape::list(Shape::text()), "Names, families or patterns in the catalog"},
        {"files", Shape::list(Shape::text()), "Paths or patterns, from the config's folder"},
        {"with", Shape::map(values, options), "Options that derive an instance. A list is an axis"}};
    return Shape::list(Shape::either(Shape::object(joined(entry, size_keys())), Shape::text()));
}

Shape preset_shape(const SolverRegistry& registry) {
    std::set<std::string> names;
    for (const auto& solver : registry.all()) {
        for (const Preset& preset : solver->info().presets) {
            names.insert(preset.name);
        }
    }
    return Shape::text({names.begin(), names.end()});
}

Shape solvers_shape(const SolverRegistry& registry) {
    std::vector<std::string> names;
    std::map<std::string, std::string> helps;
    for (const auto& solver : registry.all()) {
        names.push_back(solver->info().name);
        for (const ParameterSpec& spec : solver->info().parameters) {
            std::string& help = helps[spec.name];
            help += fmt::format("{}{} ({})", help.empty() ? "Of " : "; ", names.back(), spec.range());
        }
    }
    const Shape values = Shape::list(Shape::scalar());
    Members parameters;
    for (const auto& [name, help] : helps) {
        parameters.push_back({name, values, help});
    }
    const Members entry{
        {"solver", Shape::text(names), "A name in `routebench list solvers`"},
        {"label", Shape::text(), "What tables call it"},
        {"preset", Shape::list(preset_shape(registry)), "Fills in parameters. A list is an axis"},
        {"set", Shape::map(values, parameters), "Its parameters. A list is an axis"},
        {"time_limit", Shape::number(shortest_time_limit, longest_time_limit),
         "Seconds for each of its runs"},
        {"instances", Shape::list(Shape::text()), "Only these of the config's names, families or patterns"}};
    return Shape::list(Shape::either(Shape::object(joined(entry, program_keys())), Shape::text(names)));
}

Shape shape_with(const SolverRegistry& registry) {
    const Shape slurm = Shape::object(
        {{"partition", Shape::text(), "Where the jobs are submitted"},
         {"account", Shape::text(), "What they are charged to"},
         {"max_jobs", Shape::integer(1, most_slurm_jobs), "The most jobs that wait or run at a time"},
         {"options", Shape::list(Shape::text()), "More arguments for sbatch"}});
    const Shape group =
        Shape::object({{"title", Shape::text(), "Its row on the index page", true},
                       {"configs", Shape::list(Shape::text()), "Paths or built-in names", true}});
    return Shape::object(joined(
        {{"$schema", Shape::text(), "For editors: the path of config.schema.json"},
         {"extends", Shape::text(), "A config whose keys hold where this one has none"},
         {"title", Shape::text(), "Shown before the runs, and on the report"},
         {"notes", Shape::list(Shape::text()), "Shown before the runs, and on the report"},
         {"instances", instances_shape(), "Names, families, patterns or files"},
         {"solvers", solvers_shape(registry), "Solvers by name, or programs"},
         {"preset", preset_shape(registry), "For each solver that has it and whose entry names none"},
         {"seeds", Shape::list(Shape::integer(0, largest_seed)), "Each run is made with each"},
         {"time_limit", Shape::number(shortest_time_limit, longest_time_limit), "Seconds for each run"},
         {"memory_limit", Shape::number(least_memory_limit_mb, most_memory_limit_mb), "MB for each run"},
         {"grace", Shape::number(shortest_grace, longest_time_limit),
          "Seconds after its time limit until a run is killed"},
         {"give_up_after", Shape::integer(0, most_runs),
          "After so many time-outs in a row, a solver is not run on a family's larger instances; 0 for "
          "never"},
         {"certify", Shape::flag(), "Store a certificate of each bound, and verify it after the runs"},
         {"slurm", slurm, "For the back end slurm"},
         {"groups", Shape::list(group), "Makes this a collection of other configs, with an index page"}},
        joined(output_keys(), size_keys())));
}

}  // namespace

const Shape& config_shape() {
    static const Shape shape = shape_with({});
    return shape;
}

std::string config_schema(const SolverRegistry& registry) {
    return json_schema(shape_with(registry), "A routebench config");
}

}  // namespace routebench
