#include "harness/cli/command_line.hpp"

#include <algorithm>
#include <csignal>
#include <iostream>

#include <CLI/CLI.hpp>
#include <unistd.h>

#include "harness/cli/command_help.hpp"
#include "harness/cli/folder_commands.hpp"
#include "harness/cli/instance_commands.hpp"
#include "harness/cli/listings.hpp"
#include "harness/config/config_shape.hpp"
#include "harness/run/build_info.hpp"
#include "harness/run/experiment.hpp"
#include "harness/run/machine.hpp"
#include "harness/slurm/slurm_batch.hpp"
#include "problems/formats/instance_writer.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::int64_t most_jobs = 4096;
constexpr std::array<std::string_view, 2> backend_names{"local", "slurm"};
constexpr std::int64_t most_days = 1'000'000'000;

/// As CLI::Range, but also refuses "nan", and negative numbers for unsigned variables.
template <typename Number>
CLI::Validator between(Number least, Number most) {
    const ParameterSpec spec{"", least, static_cast<double>(least), static_cast<double>(most)};
    const auto check = [spec](const std::string& text) -> std::string {
        try {
            static_cast<void>(spec.parse(text));
            return "";
        } catch (const InputError& error) {
            return replace_all(error.what(), "'' ", "");
        }
    };
    return {check, ""};
}

/// Declares the commands, and holds what the user gives them. Each command's callback sets status_.
class Commands {
public:
    Commands(const SolverRegistry& registry, const Console& console)
        : registry_(registry), console_(console), library_(InstanceLibrary::from_environment(console.log)) {
        app_.set_version_flag(
            "--version", std::string("routebench ") + build_info.version + ", build " + build_info.build);
        app_.require_subcommand(0, 1);
        add_run();
        add_report();
        add_compare_and_merge();
        add_solve();
        add_check_and_info();
        add_list_and_fetch();
        add_generate();
        add_convert_and_simulate();
        add_tools();
    }

    ExitStatus execute(std::vector<std::string> arguments) {
        if (arguments.empty()) {
            console_.log << app_.help();
            return ExitStatus::bad_input;
        }
        if (!arguments.front().starts_with('-') && std::ranges::count(names_, arguments.front()) == 0) {
            throw InputError(unknown_name("command", arguments.front(), names_));
        }
        try {
            // CLI11 takes them last first.
            std::ranges::reverse(arguments);
            app_.parse(arguments);
            return status_;
        } catch (const CLI::ParseError& error) {
            return app_.exit(error, console_.out, console_.log) == 0 ? ExitStatus::done
                                                                     : ExitStatus::bad_input;
        }
    }

private:
    CLI::App& add(const std::string& name, const std::string& help,
                  const std::function<ExitStatus()>& action) {
        names_.push_back(name);
        return *app_.add_subcommand(name, help)->callback([this, action] { status_ = action(); });
    }

    template <typename Seconds, typename Megabytes>
    static void add_limits(CLI::App& command, Seconds& seconds, Megabytes& megabytes) {
        command.add_option("--time-limit", seconds, "Seconds for each run")
            ->check(between(shortest_time_limit, longest_time_limit));
        command.add_option("--memory-limit", megabytes, "MB for each run")
            ->check(between(least_memory_limit_mb, most_memory_limit_mb));
    }

    void add_instance(CLI::App& command) {
        command.add_option("instance", solve_.instance.path_or_name, "A file, or a name in the catalog")
            ->required();
        command.add_option("--with", solve_.instance.options, "Derive an instance: option=value")
            ->allow_extra_args(false);
    }

    void add_experiment_options(CLI::App& command) {
        Narrowing& narrowing = experiment_.narrowing;
        command.add_option("config", experiment_.config, "A file, or a name below configs/")->required();
        command
            .add_option("--instances", narrowing.instances,
                        "Only these names, families or patterns, separated by commas")
            ->delimiter(',')
            ->allow_extra_args(false);
        command
            .add_option("--solvers", narrowing.solvers, "Only these solvers or labels, separated by commas")
            ->delimiter(',')
            ->allow_extra_args(false);
        add_limits(command, narrowing.time_limit, narrowing.memory_limit_mb);
        add_output_folder(command);
    }

    void add_output_folder(CLI::App& command) {
        command.add_option_function<std::string>(
            "--out", [this](const std::string& folder) { experiment_.output_folder = folder; },
            "The folder of the records and tables (default: results)");
    }

    void add_run() {
        CLI::App& run = add("run", "Make a config's runs, and show its tables", [this] {
            std::ranges::transform(retry_, std::back_inserter(experiment_.retry), parse_status);
            experiment_.backend = static_cast<Backend>(position_of("back end", backend_, backend_names));
            experiment_.shard = Shard::parse(shard_);
            return run_experiment(experiment_, registry_, library_, console_);
        });
        add_experiment_options(run);
        run.add_option("--jobs", experiment_.jobs, "Runs side by side (default: one for each physical core)")
            ->check(between<std::int64_t>(1, most_jobs));
        run.add_option("--backend", backend_, "Where the runs are made: local (the default) or slurm");
        run.add_option("--shard", shard_, "Make only the i-th of n parts of the runs: i/n");
        run.add_flag("--dry-run", experiment_.dry_run, "Validate, count the runs, and stop");
        run.add_option("--retry", retry_, "Make the runs with this status again")
            ->delimiter(',')
            ->allow_extra_args(false);
        run.add_flag("--keep-stale", experiment_.keep_stale, "Keep the records of other builds");
    }

    void add_report() {
        add_experiment_options(
            add("report", "Show a config's tables and figures from stored records",
                [this] { return report_experiment(experiment_, registry_, library_, console_); }));
    }

    void add_compare_and_merge() {
        CLI::App& compare = add("compare", "List what changed between two folders of records", [this] {
            compare_.fail_on =
                static_cast<FailOn>(position_of("value of --fail-on:", fail_on_, fail_on_names));
            return compare_command(compare_, console_);
        });
        Thresholds& thresholds = compare_.thresholds;
        compare.add_option("before", compare_.before, "An output folder")->required();
        compare.add_option("after", compare_.after, "Another")->required();
        compare
            .add_option("--value-share", thresholds.value_share, "A bound may move by this share of its size")
            ->check(between(0.0, 1.0))
            ->capture_default_str();
        compare.add_option("--time-factor", thresholds.time_factor, "A time may move by this factor")
            ->check(between(1.0, longest_time_limit))
            ->capture_default_str();
        compare
            .add_option("--time-seconds", thresholds.time_seconds, "A time may also move by so many seconds")
            ->check(between(0.0, longest_time_limit))
            ->capture_default_str();
        compare.add_option("--fail-on", fail_on_, "Which changes give the exit status 1: worse, any or none")
            ->capture_default_str();

        CLI::App& merge = add("merge", "Copy the records of several output folders into one", [this] {
            return merge_command({sources_.begin(), sources_.end()}, experiment_.output_folder, console_);
        });
        merge.add_option("sources", sources_, "Output folders")->required();
        add_output_folder(merge);
    }

    [[nodiscard]] std::vector<CommandHelp> described() const {
        std::vector<CommandHelp> commands;
        for (const CLI::App* command :
             app_.get_subcommands([](const CLI::App* one) { return !one->get_group().empty(); })) {
            commands.push_back({command->get_name(), command->get_description()});
            for (const CLI::Option* option : command->get_options()) {
                if (option != command->get_help_ptr()) {
                    commands.back().arguments.push_back(
                        {option->get_positional() ? option->get_name(true) : option->get_name(),
                         option->get_description(), option->get_default_str(), option->get_expected_min() > 0,
                         option->get_required()});
                }
            }
        }
        return commands;
    }

    void add_tools() {
        add("schema", "Print the JSON Schema of configs", [this] {
            console_.out << config_schema(registry_);
            return ExitStatus::done;
        });
        add("man", "Print the manual page", [this] {
            console_.out << man_page(app_.get_description(), described());
            return ExitStatus::done;
        });
        add("completion", "Print the completion script for bash and zsh", [this] {
            console_.out << completion_script(described());
            return ExitStatus::done;
        });
        CLI::App& work = add("work", "Make one run of a Slurm job array; only the array's script calls it",
                             [this] { return work_on_task(batch_, task_, registry_, console_); });
        work.add_option("batch", batch_, "The array's folder")->required();
        work.add_option("task", task_, "The index in the array")->required();
        work.group("");
    }

    void add_solve() {
        CLI::App& solve = add("solve", "Run one solver on one instance",
                              [this] { return solve_command(solve_, registry_, library_, console_); });
        add_instance(solve);
        solve.add_option("--solver", solve_.solver, "See `routebench list solvers`")->required();
        solve.add_option("--set", solve_.settings, "A solver's parameter=value")->allow_extra_args(false);
        add_limits(solve, solve_.limits.seconds, solve_.limits.memory_mb);
        solve.add_option("--seed", solve_.seed, "For the solver's random numbers")
            ->check(between<std::int64_t>(0, largest_seed));
        solve.add_flag("--json", solve_.json, "Print the whole record");
        solve.add_option("--output", solve_.output, "Write the solution to this file");
    }

    void add_check_and_info() {
        CLI::App& check = add("check", "Recompute a solution's feasibility and cost", [this] {
            return check_command(solve_.instance, solution_file_, library_, console_);
        });
        add_instance(check);
        check.add_option("solution", solution_file_, "A .sol file")->required();
        add_instance(add("info", "Describe an instance",
                         [this] { return info_command(solve_.instance, library_, console_); }));
    }

    void add_list_and_fetch() {
        CLI::App& list = add("list", "List the solvers, instances or configs", [this] {
            if (listed_ == "solvers") {
                console_.out << (markdown_ ? list_solvers_as_markdown(registry_) : list_solvers(registry_));
            } else {
                console_.out << (listed_ == "instances" ? list_instances(library_) : list_configs());
            }
            return ExitStatus::done;
        });
        list.add_option("what", listed_, "What to list")
            ->required()
            ->check(CLI::IsMember({"solvers", "instances", "configs"}));
        list.add_flag("--markdown", markdown_, "List the solvers as a page of the manual");
        add("fetch", "Download public instances into the cache", [this] {
            return fetch_command(fetched_, library_, console_);
        }).add_option("names", fetched_, "Names, families or patterns (default: the whole catalog)");
    }

    void add_output(CLI::App& command, const std::string& names) {
        command.add_option(names, output_.file, "Write to this file, and not to standard output");
        command.add_option("--format,--to", output_.format,
                           "valencia, vrplib or json (default: by the extension and the problem)");
    }

    static void add_seed(CLI::App& command, std::uint64_t& seed) {
        command.add_option("--seed", seed, "The same seed gives the same result")
            ->check(between<std::int64_t>(0, largest_seed))
            ->capture_default_str();
    }

    ExitStatus generate() {
        Recipe& recipe = generate_.recipe;
        CarpShape& shape = recipe.shape;
        recipe.problem = parse_problem(problem_);
        recipe.kind = static_cast<NetworkKind>(position_of("kind", kind_, network_kind_names));
        recipe.windows.seed = shape.seed;
        const bool two_way = recipe.problem != Problem::md_carp || recipe.kind == NetworkKind::nested;
        shape.edges = edges_.value_or(
            two_way ? std::min(shape.vertices * 8 / 5, shape.vertices * (shape.vertices - 1) / 2)
                    : (shape.vertices - 1) * 9 / 4);
        shape.required_edges = required_edges_.value_or(shape.edges);
        generate_.network = solve_.instance;
        generate_.output = output_;
        return generate_command(generate_, library_, console_);
    }

    void add_generate() {
        CLI::App& command = add("generate", "Make a random instance", [this] { return generate(); });
        CarpShape& shape = generate_.recipe.shape;
        WindowShape& windows = generate_.recipe.windows;
        const CLI::Validator count = between<std::int64_t>(0, max_load);
        const CLI::Validator amount = between(0.0, max_coordinate);
        command.add_option("problem", problem_, "The kind of instance")->capture_default_str();
        command.add_option("--vertices", shape.vertices, "Vertices, or nodes with the depot")
            ->check(count)
            ->capture_default_str();
        command
            .add_option("--edges", edges_, "Edges or arcs (default: 1.6 edges or 2.25 arcs for each vertex)")
            ->check(count);
        command.add_option("--required", required_edges_, "Required edges (default: all)")->check(count);
        command.add_option("--capacity", shape.capacity, "A vehicle's capacity")
            ->check(count)
            ->capture_default_str();
        command.add_option("--vehicles", shape.vehicles, "About how many vehicles the demands fill")
            ->check(count)
            ->capture_default_str();
        command.add_option("--kind", kind_, "md-carp: nested, grid or road")->capture_default_str();
        CLI::Option* const network =
            command.add_option("--network", solve_.instance.path_or_name,
                               "carp-tw: put the windows on this file or catalog name");
        command.add_option("--with", solve_.instance.options, "Derive that network: option=value")
            ->allow_extra_args(false)
            ->needs(network);
        command
            .add_option("--horizon", windows.horizon,
                        "carp-tw: how late a window may open (default: the time to the farthest edge)")
            ->check(amount);
        command
            .add_option("--width", windows.width,
                        "carp-tw: the windows' mean width (default: a quarter of the horizon)")
            ->check(amount);
        command
            .add_option("--deadheading-pace", windows.paces.deadheading, "carp-tw: time for a unit of cost")
            ->check(amount)
            ->capture_default_str();
        command.add_option("--serving-pace", windows.paces.serving, "carp-tw: the same while serving")
            ->check(amount)
            ->capture_default_str();
        add_seed(command, shape.seed);
        add_output(command, "--output");
    }

    void add_convert_and_simulate() {
        CLI::App& convert = add("convert", "Write an instance in another format", [this] {
            return convert_command(solve_.instance, output_, library_, console_);
        });
        add_instance(convert);
        add_output(convert, "file,--output");
        CLI::App& simulate = add("simulate", "Drive a solution's routes under random demands", [this] {
            simulate_.instance = solve_.instance;
            return simulate_command(simulate_, library_, console_);
        });
        add_instance(simulate);
        simulate.add_option("solution", simulate_.solution_file, "A .sol file")->required();
        simulate.add_option("--days", simulate_.days, "How often to draw the demands")
            ->check(between<std::int64_t>(2, most_days))
            ->capture_default_str();
        add_seed(simulate, simulate_.seed);
    }

    const SolverRegistry& registry_;
    const Console& console_;
    InstanceLibrary library_;
    CLI::App app_{
        "Benchmarks arc and vehicle routing methods, and sets the results beside the published ones.",
        "routebench"};
    std::vector<std::string> names_;
    ExitStatus status_ = ExitStatus::bad_input;

    ExperimentOptions experiment_;
    std::string backend_ = "local";
    std::string shard_ = "1/1";
    CompareOptions compare_;
    std::string fail_on_ = "worse";
    std::vector<std::string> sources_;
    std::string batch_;
    std::size_t task_ = 0;
    std::vector<std::string> retry_;
    SolveOptions solve_;
    std::string solution_file_;
    std::string listed_;
    bool markdown_ = false;
    std::vector<std::string> fetched_;
    std::string problem_ = "carp";
    std::string kind_ = "road";
    GenerateOptions generate_;
    InstanceOutput output_;
    SimulateOptions simulate_;
    std::optional<std::size_t> edges_;
    std::optional<std::size_t> required_edges_;
};

}  // namespace

ExitStatus run_command_line(std::vector<std::string> arguments, const SolverRegistry& registry,
                            const Console& console) {
    try {
        const ExitStatus status = Commands(registry, console).execute(std::move(arguments));
        if (!console.out.flush()) {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    } catch (const InputError& error) {
        console.log << "error: " << error.what() << '\n';
        return ExitStatus::bad_input;
    } catch (const std::bad_alloc&) {
        console.log << "error: out of memory\n";
        return ExitStatus::failed;
    } catch (const std::exception& error) {
        console.log << "error: " << error.what() << '\n';
        return ExitStatus::failed;
    }
}

int run_main(int argc, char** argv, const SolverRegistry& registry) {
    // A limit on the size of files is then an error like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    const Console console{std::cout, std::cerr, terminal_width(STDOUT_FILENO), terminal_width(STDERR_FILENO)};
    return static_cast<int>(run_command_line({argv + 1, argv + argc}, registry, console));
}

}  // namespace routebench
