#include "harness/experiment.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "harness/build_info.hpp"
#include "harness/experiment_output.hpp"
#include "harness/machine.hpp"
#include "harness/progress_display.hpp"

namespace routebench {
namespace {

/// While runs go on, the tables are rewritten at most this often, and in at most this share of the time.
constexpr double least_seconds_between_tables = 2;
constexpr double share_of_time_for_tables = 0.02;

/// For each run that is to be made, its places in the plan: two labels can stand for one run.
std::vector<std::vector<std::size_t>> pending_runs(const Plan& plan, const ExperimentOptions& options) {
    std::vector<std::vector<std::size_t>> pending;
    std::map<std::string, std::size_t> position_of_key;
    for (std::size_t index = 0; index < plan.results().records.size(); ++index) {
        const Record* const record = plan.results().records[index].get();
        const bool done = record != nullptr &&
                          (options.keep_stale || record->provenance.build == build_info.build) &&
                          std::ranges::count(options.retry, record->status) == 0;
        if (!done) {
            const auto [entry, is_new] =
                position_of_key.emplace(key_of(plan.job(index).identity), pending.size());
            pending.resize(pending.size() + (is_new ? 1 : 0));
            pending[entry->second].push_back(index);
        }
    }
    return pending;
}

std::string overview(const Plan& plan, const std::vector<std::vector<std::size_t>>& pending,
                     std::size_t parallel) {
    std::size_t open = 0;
    std::size_t replaced = 0;
    for (const std::vector<std::size_t>& places : pending) {
        open += places.size();
        replaced += plan.results().records[places.front()] != nullptr ? 1U : 0U;
    }
    const Results& results = plan.results();
    std::string text = fmt::format("{} runs: {} done, {} to make", results.records.size(),
                                   results.records.size() - open, pending.size());
    if (open > pending.size()) {
        text += fmt::format(", and {} the same as one of those", open - pending.size());
    }
    if (replaced > 0) {
        text += fmt::format(
            " ({} of them again: their records are from another build, or --retry asks for it)", replaced);
    }
    if (!pending.empty()) {
        text += fmt::format(
            ". With {} at a time and {} s each, and a second for a late kill, that takes at most {}",
            parallel, results.limits.seconds,
            duration_text(longest_duration(pending.size(), parallel, results.limits)));
    }
    return text + ".\n";
}

/// Returns false if it was interrupted.
bool make_runs(const Config& config, Plan& plan, std::vector<std::vector<std::size_t>> pending,
               std::size_t parallel, const RecordStore& store, const std::filesystem::path& folder,
               const Console& console) {
    std::map<std::size_t, double> effort;
    for (const std::vector<std::size_t>& places : pending) {
        effort[places.front()] = plan.job(places.front()).expected_effort();
    }
    std::ranges::stable_sort(pending, {},
                             [&](const std::vector<std::size_t>& places) { return effort[places.front()]; });
    std::vector<Job> jobs;
    std::vector<std::string> names;
    for (const std::vector<std::size_t>& places : pending) {
        jobs.push_back(plan.job(places.front()));
        names.push_back(plan.name(places.front()));
    }

    ProgressDisplay display(std::move(names), parallel, plan.results().limits, console.log,
                            console.log_width);
    bool tables_are_behind = false;
    Deadline next_tables(least_seconds_between_tables);
    const auto on_record = [&](std::size_t job, const Record& record) {
        store.save(record);
        display.show_ended(job, record);
        for (const std::size_t index : pending[job]) {
            plan.set_record(index, record);
        }
        tables_are_behind = true;
    };
    const auto on_tick = [&](std::span<const RunningJob> running) {
        display.show_running(running);
        if (tables_are_behind && next_tables.passed()) {
            const Stopwatch watch;
            write_tables(config, plan, folder);
            tables_are_behind = false;
            next_tables =
                Deadline(std::max(least_seconds_between_tables, watch.seconds() / share_of_time_for_tables));
        }
    };
    return run_locally(jobs, parallel, {on_record, on_tick});
}

void show_notes(const Config& config, const Console& console) {
    for (const std::string& note : config.notes) {
        console.log << note << '\n';
    }
}

ExitStatus conclude(const Config& config, const Plan& plan, const RecordStore& store,
                    const std::filesystem::path& folder, const Console& console) {
    const bool presented = present(config, plan, store, folder, console);
    const bool any_failed = std::ranges::any_of(plan.results().records, [](const auto& record) {
        return record != nullptr && is_failure(record->status);
    });
    return presented && !any_failed ? ExitStatus::done : ExitStatus::failed;
}

}  // namespace

ExitStatus run_experiment(const ExperimentOptions& options, const SolverRegistry& registry,
                          InstanceLibrary& library, const Console& console) {
    const Config config = read_config(find_config(options.config), library, registry);
    const RecordStore store(options.output_folder, console.log);
    Plan plan(
        config, options.narrowing,
        options.dry_run && !library.files().is_offline() ? Sourcing::assume_download : Sourcing::download,
        library, store, console.log);
    const std::vector<std::vector<std::size_t>> pending = pending_runs(plan, options);
    const std::size_t parallel = options.jobs == 0 ? physical_cores() : options.jobs;
    if (options.dry_run) {
        show_notes(config, console);
        console.out << overview(plan, pending, parallel);
        return ExitStatus::done;
    }
    console.log << config.title << '\n';
    show_notes(config, console);
    console.log << overview(plan, pending, parallel);

    const std::filesystem::path folder = options.output_folder / config.name;
    write_tables(config, plan, folder);
    const bool complete = make_runs(config, plan, pending, parallel, store, folder, console);
    const ExitStatus status = conclude(config, plan, store, folder, console);
    if (!complete) {
        console.log << "Interrupted. The same command goes on from here.\n";
    }
    return complete ? status : ExitStatus::interrupted;
}

ExitStatus report_experiment(const ExperimentOptions& options, const SolverRegistry& registry,
                             InstanceLibrary& library, const Console& console) {
    const Config config = read_config(find_config(options.config), library, registry);
    const RecordStore store(options.output_folder, console.log);
    const Plan plan(config, options.narrowing, Sourcing::records, library, store, console.log);
    if (std::ranges::none_of(plan.results().records, [](const auto& record) { return record != nullptr; })) {
        // Tables that an earlier run wrote are not replaced by empty ones.
        throw InputError(fmt::format(
            "{} has no record of this config's runs with a time limit of {} s. Give report the --out, "
            "--time-limit and --memory-limit that run had. Records of stand-ins do not count once the real "
            "files are there.",
            options.output_folder.string(), plan.results().limits.seconds));
    }
    return conclude(config, plan, store, options.output_folder / config.name, console);
}

}  // namespace routebench
