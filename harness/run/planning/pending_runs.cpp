#include "harness/run/planning/pending_runs.hpp"

#include <algorithm>
#include <map>

#include "harness/run/experiment_output.hpp"
#include "harness/run/machine.hpp"
#include "harness/run/progress_display.hpp"
#include "harness/run/store/run_claims.hpp"
#include "harness/slurm/slurm_backend.hpp"
#include "support/sha256.hpp"

namespace routebench {
namespace {

/// While runs go on, the tables are rewritten at most this often, and in at most this share of the time.
constexpr double least_seconds_between_tables = 2;
constexpr double share_of_time_for_tables = 0.02;

void sort_by_effort(const Plan& plan, std::vector<PendingRun>& runs) {
    std::vector<double> effort(plan.results().records.size());
    for (const PendingRun& run : runs) {
        effort[run.places.front()] = plan.job(run.places.front()).expected_effort();
    }
    std::ranges::stable_sort(runs, {}, [&](const PendingRun& run) { return effort[run.places.front()]; });
}

/// The records of the runs that are still open do not count, since they are about to be replaced.
bool is_given_up(const PendingRun& run, const Plan& plan, const std::set<std::size_t>& still_open) {
    const auto timed_out = [&](std::size_t index) {
        return plan.has_timed_out(index) && !still_open.contains(index);
    };
    return std::ranges::all_of(run.places, [&](std::size_t index) {
        return plan.giving_up().in_series_of(index, plan.results(), timed_out).contains(index);
    });
}

/// `callbacks.on_record` also gets the records that another harness has made meanwhile.
bool run_with_claims(const JobList& jobs, const std::vector<PendingRun>& runs, std::size_t parallel,
                     const ExperimentOptions& options, const BackendCallbacks& callbacks, std::ostream& log) {
    const RecordStore store(options.output_folder, log);
    const RunClaims claims(options.output_folder);
    const auto on_record = [&](std::size_t index, Record record) {
        store.save(record);
        claims.release(runs[index].key);
        callbacks.on_record(index, std::move(record));
    };
    const auto claim = [&](std::size_t index) {
        if (callbacks.claim(index) == Claim::done) {
            return Claim::done;
        }
        if (!claims.claim(runs[index].key)) {
            return Claim::busy;
        }
        const Job job = jobs.at(index);
        std::optional<Record> made = store.load_successor(job.identity, runs[index].replaces);
        if (!made || !(options.keep_stale || is_fresh(*made, *job.solver))) {
            return Claim::mine;
        }
        claims.release(runs[index].key);
        callbacks.on_record(index, std::move(*made));
        return Claim::done;
    };
    return run_locally(jobs, parallel, {on_record, callbacks.on_tick, claim});
}

}  // namespace

bool PendingRun::is_among(const std::set<std::size_t>& indexes) const {
    return std::ranges::all_of(places, [&](std::size_t index) { return indexes.contains(index); });
}

PendingRuns::PendingRuns(const Plan& plan, const ExperimentOptions& options) {
    const auto is_done = [&](std::size_t index) {
        const Record* const record = plan.results().records[index].get();
        return record != nullptr && (options.keep_stale || plan.is_fresh(index)) &&
               std::ranges::count(options.retry, record->status) == 0;
    };
    const std::set<std::size_t> dropped = plan.giving_up().in_all_series(
        plan.results(), [&](std::size_t index) { return is_done(index) && plan.has_timed_out(index); });
    std::map<std::string, std::size_t> position_of_key;
    for (std::size_t index = 0; index < plan.results().records.size(); ++index) {
        if (!plan.is_planned(index)) {
            continue;
        }
        if (is_done(index) || dropped.contains(index)) {
            ++(is_done(index) ? done : given_up);
            continue;
        }
        const Record* const record = plan.results().records[index].get();
        std::string key = key_of(plan.job(index).identity);
        if (number_in_hash(key) % options.shard.count != options.shard.number % options.shard.count) {
            ++elsewhere;
            continue;
        }
        const auto [entry, is_new] = position_of_key.emplace(key, runs.size());
        if (is_new) {
            runs.push_back({.key = std::move(key), .replaces = stamp_of(record)});
        }
        runs[entry->second].places.push_back(index);
    }
}

std::size_t parallel_runs(const Config& config, const ExperimentOptions& options) {
    if (options.jobs > 0) {
        return options.jobs;
    }
    return options.backend == Backend::slurm ? config.slurm.max_jobs : physical_cores();
}

ExitStatus make_runs(const Config& config, Plan& plan, std::vector<PendingRun> runs,
                     const ExperimentOptions& options, const Console& console) {
    if (runs.empty()) {
        return ExitStatus::done;
    }
    const std::filesystem::path folder = options.output_folder / config.name;
    write_tables(config, plan, folder);
    sort_by_effort(plan, runs);
    const RecordStore store(options.output_folder, console.log);
    const JobList jobs{runs.size(), [&](std::size_t index) {
                           Job job = plan.job(runs[index].places.front());
                           job.certificate_file = store.certificate_of(job.identity);
                           return job;
                       }};
    std::vector<std::string> names;
    std::vector<double> longest;
    std::vector<std::string> replaces;
    std::set<std::size_t> still_open;
    for (const PendingRun& run : runs) {
        names.push_back(plan.name(run.places.front()));
        longest.push_back(plan.job(run.places.front()).longest_seconds_if_idle());
        replaces.push_back(run.replaces);
        still_open.insert(run.places.begin(), run.places.end());
    }

    const std::size_t parallel = parallel_runs(config, options);
    ProgressDisplay display(std::move(names), parallel, std::move(longest), console.log, console.log_width);
    bool tables_are_behind = false;
    Deadline next_tables(least_seconds_between_tables);
    const auto on_record = [&](std::size_t job, const Record& record) {
        display.show_ended(job, record);
        for (const std::size_t index : runs[job].places) {
            plan.retire_record(index);
            plan.set_record(index, record);
            still_open.erase(index);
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
    const auto claim = [&](std::size_t job) {
        if (!is_given_up(runs[job], plan, still_open)) {
            return Claim::mine;
        }
        display.show_given_up(job);
        return Claim::done;
    };
    if (options.backend == Backend::local) {
        return run_with_claims(jobs, runs, parallel, options, {on_record, on_tick, claim}, console.log)
                   ? ExitStatus::done
                   : ExitStatus::interrupted;
    }
    SlurmSettings settings = config.slurm;
    settings.max_jobs = parallel;
    return run_on_slurm(jobs, std::move(replaces), settings, options, {on_record, on_tick, claim},
                        console.log);
}

}  // namespace routebench
