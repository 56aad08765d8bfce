#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/cli/command_groups.hpp"
#include "harness/cli/instance_commands.hpp"
#include "harness/cli/verify_command.hpp"
#include "problems/formats/instance_writer.hpp"

namespace routebench {
namespace {

constexpr std::int64_t most_days = 1'000'000'000;

void add_instance(Command command, InstanceArgument& instance) {
    command.add("instance", &instance.path_or_name, "A file, or a name in the catalog").required();
    command.add("--with", &instance.options, "Derive an instance: option=value");
}

void add_instance_output(Command command, const std::string& names, InstanceOutput& output) {
    command.add(names, &output.file, "Write to this file, and not to standard output");
    command.add("--format,--to", &output.format,
                fmt::format("{} (default: by the extension and the problem)", fmt::join(format_names, ", ")));
}

void add_seed(Command command, std::uint64_t& seed) {
    command.add("--seed", &seed, "The same seed gives the same result")
        .whole_between(0, largest_seed)
        .show_default();
}

void declare_solve(ArgumentParser& parser, const CommandContext& context) {
    const auto options = std::make_shared<SolveOptions>();
    Command solve = parser.add_command("solve", "Run one solver on one instance", [options, &context] {
        return solve_command(*options, context.registry, context.library, context.console);
    });
    add_instance(solve, options->instance);
    solve.add("--solver", &options->solver, "See `routebench list solvers`").required();
    solve.add("--preset", &options->preset, "paper or tuned, for a paper's solver; --set overrides it");
    solve.add("--set", &options->settings, "A solver's parameter=value");
    add_limit_arguments(solve, &options->limits.seconds, &options->limits.memory_mb);
    solve.add("--seed", &options->seed, "For the solver's random numbers").whole_between(0, largest_seed);
    solve.add_flag("--json", &options->json, "Print the whole record");
    solve.add("--output", &options->output,
              "Write the solution to this file; each route's full path if it ends in .csv, .geojson or .svg");
    solve.add("--certificate", &options->certificate, "Write a proof of the lower bound to this file");
}

void declare_verify(ArgumentParser& parser, const CommandContext& context) {
    const auto instance = std::make_shared<InstanceArgument>();
    const auto options = std::make_shared<VerifyOptions>();
    Command verify =
        parser.add_command("verify", "Check the certificate of a lower bound", [instance, options, &context] {
            return verify_command(*instance, *options, context.library, context.console);
        });
    add_instance(verify, *instance);
    verify.add("certificate", &options->certificate_file, "A file from `solve --certificate`").required();
    verify.add_flag("--json", &options->json, "Print what is proven as JSON");
    verify.add("--work-limit", &options->limits.work, "Give up after so many looks at a move or a label")
        .between(1, 1e18)
        .show_default();
    verify.add("--memory-limit", &options->limits.memory_mb, "MB for the verifier's labels")
        .between(least_memory_limit_mb, most_memory_limit_mb)
        .show_default();
}

void declare_check_and_info(ArgumentParser& parser, const CommandContext& context) {
    const auto instance = std::make_shared<InstanceArgument>();
    const auto solution = std::make_shared<std::string>();
    Command check = parser.add_command(
        "check", "Recompute a solution's feasibility and cost", [instance, solution, &context] {
            return check_command(*instance, *solution, context.library, context.console);
        });
    add_instance(check, *instance);
    check.add("solution", solution.get(), "A .sol file").required();
    const Command info = parser.add_command("info", "Describe an instance", [instance, &context] {
        return info_command(*instance, context.library, context.console);
    });
    add_instance(info, *instance);
}

void declare_fetch(ArgumentParser& parser, const CommandContext& context) {
    const auto names = std::make_shared<std::vector<std::string>>();
    Command fetch = parser.add_command(
        "fetch", "Download public instances into the cache",
        [names, &context] { return fetch_command(*names, context.library, context.console); });
    fetch.add("names", names.get(), "Names, families or patterns (default: the whole catalog)");
}

struct GenerateArguments {
    GenerateOptions options{};
    std::string problem = "carp";
    std::string kind = "road";
    std::optional<std::size_t> edges{};
    std::optional<std::size_t> required_edges{};

    /// Throws InputError.
    [[nodiscard]] GenerateOptions parsed() const {
        GenerateOptions all = options;
        Recipe& recipe = all.recipe;
        CarpShape& shape = recipe.shape;
        recipe.problem = parse_problem(problem);
        recipe.kind = static_cast<NetworkKind>(position_of("kind", kind, network_kind_names));
        recipe.windows.seed = shape.seed;
        const bool two_way = !has(recipe.problem, Feature::one_way_links) ||
                             has(recipe.problem, Feature::required_vertices) ||
                             recipe.kind == NetworkKind::nested;
        shape.edges = edges.value_or(
            two_way ? std::min(shape.vertices * 8 / 5, shape.vertices * (shape.vertices - 1) / 2)
                    : (shape.vertices - 1) * 9 / 4);
        shape.required_edges = required_edges.value_or(shape.edges);
        return all;
    }
};

void add_window_arguments(Command command, GenerateOptions& options) {
    WindowShape& windows = options.recipe.windows;
    const Argument network = command.add("--network", &options.network.path_or_name,
                                         "carp-tw: put the windows on this file or catalog name");
    command.add("--with", &options.network.options, "Derive that network: option=value").needs(network);
    command
        .add("--horizon", &windows.horizon,
             "carp-tw, vrptw: how late a window may open (default: the time to the farthest service)")
        .between(0, max_coordinate);
    command
        .add("--width", &windows.width,
             "carp-tw, vrptw: the windows' mean width (default: a quarter of the horizon)")
        .between(0, max_coordinate);
    command.add("--deadheading-pace", &windows.paces.deadheading, "carp-tw: time for a unit of cost")
        .between(0, max_coordinate)
        .show_default();
    command.add("--serving-pace", &windows.paces.serving, "carp-tw: the same while serving")
        .between(0, max_coordinate)
        .show_default();
}

void declare_generate(ArgumentParser& parser, const CommandContext& context) {
    const auto given = std::make_shared<GenerateArguments>();
    Command command = parser.add_command("generate", "Make a random instance", [given, &context] {
        return generate_command(given->parsed(), context.library, context.console);
    });
    const auto add_count = [&](const std::string& name, Command::Variable count, const std::string& help) {
        return command.add(name, count, help).whole_between(0, max_load);
    };
    CarpShape& shape = given->options.recipe.shape;
    command.add("problem", &given->problem, "The kind of instance").show_default();
    add_count("--vertices", &shape.vertices, "Vertices, or nodes with the depot").show_default();
    add_count("--edges", &given->edges, "Edges or arcs (default: 1.6 edges or 2.25 arcs for each vertex)");
    add_count("--required", &given->required_edges, "Required edges (default: all)");
    add_count("--capacity", &shape.capacity, "A vehicle's capacity").show_default();
    add_count("--vehicles", &shape.vehicles, "About how many vehicles the demands fill").show_default();
    command.add("--kind", &given->kind, "md-carp: nested, grid or road").show_default();
    command.add("--max-duration", &given->options.recipe.max_duration, "The longest that a route may take")
        .between(0, max_cost);
    add_window_arguments(command, given->options);
    add_seed(command, shape.seed);
    add_instance_output(command, "--output", given->options.output);
}

void declare_convert(ArgumentParser& parser, const CommandContext& context) {
    const auto instance = std::make_shared<InstanceArgument>();
    const auto output = std::make_shared<InstanceOutput>();
    const Command convert =
        parser.add_command("convert", "Write an instance in another format", [instance, output, &context] {
            return convert_command(*instance, *output, context.library, context.console);
        });
    add_instance(convert, *instance);
    add_instance_output(convert, "file,--output", *output);
}

void declare_simulate(ArgumentParser& parser, const CommandContext& context) {
    const auto options = std::make_shared<SimulateOptions>();
    Command simulate = parser.add_command(
        "simulate", "Drive a solution's routes under random demands",
        [options, &context] { return simulate_command(*options, context.library, context.console); });
    add_instance(simulate, options->instance);
    simulate.add("solution", &options->solution_file, "A .sol file").required();
    simulate.add("--days", &options->days, "How often to draw the demands")
        .whole_between(2, most_days)
        .show_default();
    add_seed(simulate, options->seed);
}

}  // namespace

void declare_instance_commands(ArgumentParser& parser, const CommandContext& context) {
    declare_solve(parser, context);
    declare_check_and_info(parser, context);
    declare_verify(parser, context);
    declare_fetch(parser, context);
    declare_generate(parser, context);
    declare_convert(parser, context);
    declare_simulate(parser, context);
}

}  // namespace routebench
