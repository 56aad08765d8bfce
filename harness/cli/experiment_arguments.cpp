#include <algorithm>

#include "harness/cli/command_groups.hpp"
#include "harness/cli/folder_commands.hpp"
#include "harness/run/experiment.hpp"
#include "harness/slurm/slurm_batch.hpp"

namespace routebench {
namespace {

constexpr std::int64_t most_jobs = 4096;
constexpr std::array<std::string_view, 2> backend_names{"local", "slurm"};

void add_output_folder(Command command, std::string* folder) {
    command.add("--out", folder, "The folder of the records and tables (default: results)");
}

/// The arguments of `run` and `report`.
struct ExperimentArguments {
    ExperimentOptions options{};
    std::string output_folder = options.output_folder.string();
    std::string backend = "local";
    std::string shard = "1/1";
    std::vector<std::string> retry{};

    void add_shared_to(Command command) {
        Narrowing& narrowing = options.narrowing;
        command.add("config", &options.config, "A file, or a name below configs/").required();
        command
            .add("--instances", &narrowing.instances,
                 "Only these names, families or patterns, separated by commas")
            .comma_separated();
        command.add("--solvers", &narrowing.solvers, "Only these solvers or labels, separated by commas")
            .comma_separated();
        command.add("--preset", &narrowing.preset,
                    "A preset, such as paper, for each solver that has it and whose entry names none");
        add_limit_arguments(command, &narrowing.time_limit, &narrowing.memory_limit_mb);
        add_output_folder(command, &output_folder);
    }

    /// Throws InputError.
    [[nodiscard]] ExperimentOptions parsed() const {
        ExperimentOptions all = options;
        all.output_folder = output_folder;
        std::ranges::transform(retry, std::back_inserter(all.retry), parse_status);
        all.backend = static_cast<Backend>(position_of("back end", backend, backend_names));
        all.shard = Shard::parse(shard);
        return all;
    }
};

void declare_run(ArgumentParser& parser, const CommandContext& context) {
    const auto given = std::make_shared<ExperimentArguments>();
    Command run = parser.add_command("run", "Make a config's runs, and show its tables", [given, &context] {
        return run_experiment(given->parsed(), context.registry, context.library, context.console);
    });
    given->add_shared_to(run);
    ExperimentOptions& options = given->options;
    run.add("--grace", &options.narrowing.grace_seconds,
            "Seconds after its time limit until a run is killed (default: 1)")
        .between(shortest_grace, longest_time_limit);
    run.add("--jobs", &options.jobs, "Runs side by side (default: one for each physical core)")
        .whole_between(1, most_jobs);
    run.add("--backend", &given->backend, "Where the runs are made: local (the default) or slurm");
    run.add("--shard", &given->shard, "Make only the i-th of n parts of the runs: i/n");
    run.add_flag("--dry-run", &options.dry_run, "Validate, count the runs, and stop");
    run.add("--retry", &given->retry, "Make the runs with this status again").comma_separated();
    run.add_flag("--keep-stale", &options.keep_stale, "Keep the records of other builds");
}

void declare_report(ArgumentParser& parser, const CommandContext& context) {
    const auto given = std::make_shared<ExperimentArguments>();
    given->add_shared_to(parser.add_command(
        "report", "Show a config's tables and figures from stored records", [given, &context] {
            return report_experiment(given->parsed(), context.registry, context.library, context.console);
        }));
}

void declare_compare(ArgumentParser& parser, const CommandContext& context) {
    const auto options = std::make_shared<CompareOptions>();
    const auto fail_on = std::make_shared<std::string>("worse");
    Command compare = parser.add_command(
        "compare", "List what changed between two folders of records", [options, fail_on, &context] {
            options->fail_on =
                static_cast<FailOn>(position_of("value of --fail-on:", *fail_on, fail_on_names));
            return compare_command(*options, context.console);
        });
    Thresholds& thresholds = options->thresholds;
    compare.add("before", &options->before, "An output folder").required();
    compare.add("after", &options->after, "Another").required();
    compare.add("--value-share", &thresholds.value_share, "A bound may move by this share of its size")
        .between(0, 1)
        .show_default();
    compare.add("--time-factor", &thresholds.time_factor, "A time may move by this factor")
        .between(1, longest_time_limit)
        .show_default();
    compare.add("--time-seconds", &thresholds.time_seconds, "A time may also move by so many seconds")
        .between(0, longest_time_limit)
        .show_default();
    compare.add("--fail-on", fail_on.get(), "Which changes give the exit status 1: worse, any or none")
        .show_default();
}

void declare_merge(ArgumentParser& parser, const CommandContext& context) {
    const auto sources = std::make_shared<std::vector<std::string>>();
    const auto target = std::make_shared<std::string>(ExperimentOptions().output_folder.string());
    Command merge = parser.add_command(
        "merge", "Copy the records of several output folders into one", [sources, target, &context] {
            return merge_command({sources->begin(), sources->end()}, *target, context.console);
        });
    merge.add("sources", sources.get(), "Output folders").required();
    add_output_folder(merge, target.get());
}

void declare_work(ArgumentParser& parser, const CommandContext& context) {
    const auto batch = std::make_shared<std::string>();
    const auto task = std::make_shared<std::size_t>();
    Command work = parser.add_command(
        "work", "Make one run of a Slurm job array; only the array's script calls it",
        [batch, task, &context] { return work_on_task(*batch, *task, context.registry, context.console); });
    work.add("batch", batch.get(), "The array's folder").required();
    work.add("task", task.get(), "The index in the array").required();
    work.hide();
}

}  // namespace

void declare_experiment_commands(ArgumentParser& parser, const CommandContext& context) {
    declare_run(parser, context);
    declare_report(parser, context);
    declare_compare(parser, context);
    declare_merge(parser, context);
    declare_work(parser, context);
}

}  // namespace routebench
