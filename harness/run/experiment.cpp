#include "harness/run/experiment.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/programs/cpu_shortage.hpp"
#include "harness/programs/program_solver.hpp"
#include "harness/run/certified_runs.hpp"
#include "harness/run/collection.hpp"
#include "harness/run/experiment_output.hpp"
#include "harness/run/instance_notices.hpp"
#include "harness/run/planning/time_estimate.hpp"
#include "harness/run/store/abandoned_parts.hpp"
#include "harness/run/store/record_verification.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

void show_notes(const Config& config, const Plan& plan, const Console& console) {
    for (const std::string& note : config.notes) {
        console.log << note << '\n';
    }
    std::set<std::string> uncertified;
    for (std::size_t index = 0; config.certify && index < plan.results().records.size(); ++index) {
        const std::optional<std::string> reason =
            plan.is_planned(index) ? why_uncertifiable(plan.job(index)) : std::nullopt;
        if (reason && uncertified.insert(*reason).second) {
            console.log << fmt::format("note: {}.\n", *reason);
        }
    }
    console.log << instance_notices(plan.instances());
}

void show_warnings(const Config& config, const Console& console) {
    for (const std::string& warning : config.warnings) {
        console.log << "warning: " << warning << '\n';
    }
}

/// Throws InputError.
Config read_single_config(const ConfigFile& file, const ExperimentOptions& options,
                          const SolverRegistry& registry, const InstanceLibrary& library,
                          const Console& console) {
    Config config = read_config(file, library, registry);
    options.narrowing.require_fit({&config, 1});
    show_warnings(config, console);
    const std::string& preset = options.narrowing.preset;
    for (const SolverChoice& solver : options.narrowing.solvers_of(config)) {
        if (!preset.empty() && solver.preset != preset) {
            console.log << fmt::format(
                "note: --preset {} does not apply to {}, {}.\n", preset, solver.entry.full_label(),
                solver.names_preset ? "whose entry names " + solver.preset : "which has no such preset");
        }
    }
    return config;
}

void warn_of_changed_programs(const Plan& plan, const Console& console) {
    std::set<std::string> changed;
    for (std::size_t index = 0; index < plan.results().records.size(); ++index) {
        const Record* const record = plan.results().records[index].get();
        const ProgramSolver* const program = as_program(plan.solver(index));
        if (record != nullptr && program != nullptr && program->spec().missing.empty() &&
            !program->has_files_of(*record) && changed.insert(program->info().name).second) {
            console.log << fmt::format(
                "warning: records of {} were made by other files than those that the config names now.\n",
                program->info().name);
        }
    }
}

void warn_of_differing_files(const Plan& plan, const Console& console) {
    std::map<std::string, std::set<std::string>> hosts_of_file;
    for (const auto& record : plan.results().records) {
        if (record != nullptr) {
            for (const std::string& file : record->provenance.differing_files) {
                hosts_of_file[file].insert(record->provenance.host);
            }
        }
    }
    for (const auto& [file, hosts] : hosts_of_file) {
        console.log << fmt::format("warning: {} was another file on {} than where the runs were submitted.\n",
                                   in_quotes(file), fmt::join(hosts, ", "));
    }
}

ExitStatus conclude(const Config& config, const Plan& plan, const ExperimentOptions& options,
                    const Console& console) {
    const bool presented = present(config, plan, RecordStore(options.output_folder, console.log),
                                   options.output_folder / config.name, console);
    warn_of_changed_programs(plan, console);
    warn_of_differing_files(plan, console);
    console.log << cpu_shortage_warning(plan.results());
    const bool any_failed = std::ranges::any_of(plan.results().records, [](const auto& record) {
        return record != nullptr && is_failure(record->status);
    });
    return presented && !any_failed ? ExitStatus::done : ExitStatus::failed;
}

/// `made` has the keys of the runs that this command has made, which --retry does not make yet again.
ExitStatus run_plan(const Config& config, Plan& plan, const ExperimentOptions& options,
                    std::set<std::string>& made, const Console& console) {
    PendingRuns pending(plan, options);
    std::erase_if(pending.runs, [&](const PendingRun& run) {
        const bool again =
            !made.insert(run.key).second && !run.replaces.empty() && plan.is_fresh(run.places.front());
        pending.done += again ? run.places.size() : 0;
        return again;
    });
    console.log << config.title << '\n';
    show_notes(config, plan, console);
    console.log << overview(config, plan, pending, parallel_runs(config, options));
    remove_abandoned_parts(options.output_folder / "runs");
    remove_abandoned_parts(options.output_folder / config.name);
    ExitStatus runs = make_runs(config, plan, std::move(pending.runs), options, console);
    if (const std::size_t threads = options.backend == Backend::local ? parallel_runs(config, options) : 1;
        runs != ExitStatus::interrupted &&
        !verify_records(plan, RecordStore(options.output_folder, console.log), threads, console.log)) {
        runs = std::max(runs, ExitStatus::failed);
    }
    const ExitStatus status = conclude(config, plan, options, console);
    if (runs == ExitStatus::interrupted) {
        console.log << "Interrupted. The same command goes on from here.\n";
    }
    return std::max(runs, status);
}

bool has_records(const Plan& plan) {
    return std::ranges::any_of(plan.results().records, [](const auto& record) { return record != nullptr; });
}

}  // namespace

Shard Shard::parse(std::string_view text) {
    const std::size_t slash = std::min(text.find('/'), text.size());
    const double number = parse_number(text.substr(0, slash)).value_or(-1);
    const double count = parse_number(text.substr(std::min(slash + 1, text.size()))).value_or(0);
    if (number < 0 || number > count || count < 1 || count > most_runs || number != std::floor(number) ||
        count != std::floor(count)) {
        throw InputError(
            fmt::format("--shard needs i/n with whole numbers and i from 1 to n, not {}", in_quotes(text)));
    }
    return {static_cast<std::size_t>(number), static_cast<std::size_t>(count)};
}

ExitStatus run_experiment(const ExperimentOptions& options, const SolverRegistry& registry,
                          InstanceLibrary& library, const Console& console) {
    const ConfigFile file(find_config(options.config));
    std::set<std::string> made;
    const Sourcing sourcing =
        options.dry_run && !library.files().is_offline() ? Sourcing::assume_download : Sourcing::download;
    if (is_collection(file)) {
        const Collection collection(file, options, registry, library, console);
        for (const Collection::Member& member : collection.members()) {
            show_warnings(member.config, console);
        }
        const std::string text = collection.overview(sourcing);
        if (options.dry_run) {
            console.out << text;
            return ExitStatus::done;
        }
        console.log << text;
        remove_abandoned_parts(options.output_folder / file.name());
        return collection.for_each_plan(sourcing, [&](const Config& config, Plan& plan) {
            return run_plan(config, plan, options, made, console);
        });
    }
    const Config config = read_single_config(file, options, registry, library, console);
    Plan plan(config, options.narrowing, sourcing, library, RecordStore(options.output_folder, console.log),
              console.log);
    if (options.dry_run) {
        show_notes(config, plan, console);
        console.out << overview(config, plan, PendingRuns(plan, options), parallel_runs(config, options));
        return ExitStatus::done;
    }
    return run_plan(config, plan, options, made, console);
}

ExitStatus report_experiment(const ExperimentOptions& options, const SolverRegistry& registry,
                             InstanceLibrary& library, const Console& console) {
    // Tables that an earlier run wrote are not replaced by empty ones.
    const ConfigFile file(find_config(options.config));
    if (is_collection(file)) {
        return Collection(file, options, registry, library, console)
            .for_each_plan(Sourcing::records, [&](const Config& config, const Plan& plan) {
                return has_records(plan) ? conclude(config, plan, options, console) : ExitStatus::done;
            });
    }
    const Config config = read_single_config(file, options, registry, library, console);
    const Plan plan(config, options.narrowing, Sourcing::records, library,
                    RecordStore(options.output_folder, console.log), console.log);
    if (!has_records(plan)) {
        throw InputError(fmt::format(
            "{} has no record of this config's runs with a time limit of {} s. Give report the --out, "
            "--time-limit and --memory-limit that run had. Records of stand-ins do not count once the real "
            "files are there.",
            options.output_folder.string(), plan.results().limits.seconds));
    }
    return conclude(config, plan, options, console);
}

}  // namespace routebench
