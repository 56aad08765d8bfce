#include "harness/run/planning/plan.hpp"

#include <algorithm>
#include <future>
#include <mutex>
#include <utility>

#include <fmt/format.h>

#include "harness/programs/program_solver.hpp"
#include "harness/run/certified_runs.hpp"
#include "harness/run/machine.hpp"

namespace routebench {
namespace {

constexpr std::size_t least_records_for_a_thread = 1000;

bool runs_on(const SolverChoice& solver, const InstanceChoice& instance) {
    return solver.instances.empty() || std::ranges::any_of(solver.instances, [&](const std::string& pattern) {
               return std::ranges::any_of(instance.names(),
                                          [&](const std::string& name) { return matches(pattern, name); });
           });
}

/// With what tables say of its preset and its limit.
SolverEntry entry_for_tables(const SolverChoice& choice) {
    const SolverIdentity identity = [&] {
        Job job({}, *choice.solver, choice.parameters, 1, {});
        job.note_preset(choice.preset);
        return job.identity.solver;
    }();
    SolverEntry entry = choice.entry;
    entry.preset = identity.preset;
    if (!entry.preset.empty() && identity.changed && !identity.changed->empty()) {
        entry.preset += ", changed";
    }
    entry.time_limit = choice.time_limit;
    return entry;
}

}  // namespace

Plan::Plan(const Config& config, const Narrowing& narrowing, Sourcing sourcing, InstanceLibrary& library,
           const RecordStore& store, std::ostream& log)
    : solvers_(narrowing.solvers_of(config)),
      results_{.seeds = config.seeds, .limits = narrowing.limits_of(config)},
      certify_(config.certify) {
    const std::vector<InstanceChoice> choices = narrowing.instances_of(config);
    load_instances(choices, sourcing, library, store, log);
    std::vector<double> sizes;
    for (std::size_t instance = 0; instance < choices.size(); ++instance) {
        results_.instances.push_back(instances_[instance].entry);
        sizes.push_back(choices[instance].size().measure());
    }
    std::ranges::transform(solvers_, std::back_inserter(results_.solvers), entry_for_tables);
    results_.records.resize(instances_.size() * solvers_.size() * results_.seeds.size());
    fresh_.resize(results_.records.size());
    leave_out_unplanned(choices);
    for (std::size_t solver = 0; solver < solvers_.size() && sourcing != Sourcing::records; ++solver) {
        require_runnable(solver);
    }
    load_records(store);
    search_records(store);
    giving_up_ = GivingUp(narrowing.time_limit ? 0 : config.give_up_after, results_, sizes);
    mark_given_up(giving_up_.in_all_series(results_, [&](std::size_t run) { return has_timed_out(run); }));
}

void Plan::leave_out_unplanned(const std::vector<InstanceChoice>& choices) {
    for (std::size_t index = 0; index < results_.records.size(); ++index) {
        const Results::Position at = results_.position(index);
        if (!runs_on(solvers_[at.solver], choices[at.instance])) {
            results_.not_planned.insert(index);
        }
    }
}

bool Plan::has_timed_out(std::size_t index) const {
    return results_.records[index] != nullptr && results_.records[index]->status == Status::time_limit;
}

void Plan::mark_given_up(const std::set<std::size_t>& runs) {
    for (const std::size_t run : runs) {
        if (results_.records[run] == nullptr) {
            results_.given_up.insert(run);
        }
    }
}

void Plan::search_records(const RecordStore& store) {
    RecordSearch search(store);
    for (std::size_t index = 0; index < results_.records.size(); ++index) {
        if (fresh_[index] || !is_planned(index)) {
            continue;
        }
        std::optional<FoundRecord> found =
            search.find(job(index), solvers_[results_.position(index).solver].settings);
        if (found && (found->fresh || results_.records[index] == nullptr)) {
            elsewhere_[index] = {found->file, found->has_extinct_key};
            hold(index, std::move(found->record), found->fresh);
        }
    }
}

void Plan::load_records(const RecordStore& store) {
    const std::size_t count = results_.records.size();
    const std::size_t parts = std::min(physical_cores(), 1 + count / least_records_for_a_thread);
    std::mutex one_at_a_time;
    const auto load_part = [&](std::size_t part) {
        for (std::size_t index = part * count / parts; index < (part + 1) * count / parts; ++index) {
            if (!is_planned(index)) {
                continue;
            }
            const Job wanted = job(index);
            if (std::optional<Record> record =
                    store.load(wanted.identity, RecordDetail::without_trace_routes_and_output)) {
                const bool fresh = is_fresh_for(*record, wanted);
                const std::scoped_lock lock(one_at_a_time);
                hold(index, std::move(*record), fresh);
            }
        }
    };
    // They have all ended before any run is forked.
    std::vector<std::future<void>> others;
    for (std::size_t part = 1; part < parts; ++part) {
        others.push_back(std::async(std::launch::async, load_part, part));
    }
    load_part(0);
    for (std::future<void>& other : others) {
        other.get();
    }
}

void Plan::require_runnable(std::size_t solver) const {
    const ProgramSolver* const program = as_program(*solvers_[solver].solver);
    if (program != nullptr && !program->spec().missing.empty()) {
        throw InputError(program->spec().missing);
    }
    for (std::size_t instance = 0; program != nullptr && instance < instances_.size(); ++instance) {
        const LoadedInstance& loaded = instances_[instance];
        try {
            if (loaded.instance != nullptr && is_planned(results_.index(instance, solver, 0))) {
                program->require_can_take(*loaded.instance, loaded.source.get(),
                                          loaded.entry.identity.options);
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("{} cannot be given {}: {}", program->info().name,
                                         loaded.entry.label(), error.what()));
        }
    }
}

void Plan::load_instances(const std::vector<InstanceChoice>& choices, Sourcing sourcing,
                          InstanceLibrary& library, const RecordStore& store, std::ostream& log) {
    std::size_t stand_ins = 0;
    bool downloadable = false;
    std::string first_failure;
    RecordSearch stored(store);
    for (const InstanceChoice& choice : choices) {
        LoadedInstance& loaded = instances_.emplace_back(choice.loaded);
        if (choice.public_entry == nullptr) {
            continue;
        }
        const CatalogEntry& entry = *choice.public_entry;
        const InstanceOptions& options = choice.loaded.entry.identity.options;
        const FileSearch search = sourcing == Sourcing::download ? library.files().find_or_download(entry)
                                                                 : library.files().find_locally(entry);
        const std::optional<Record> record =
            !search.file && sourcing == Sourcing::records ? any_record(choice, stored) : std::nullopt;
        if (search.file) {
            loaded = library.load_public(entry, *search.file).with(options);
        } else if (record) {
            loaded.entry.identity.facts = record->run.instance.facts;
        } else if (sourcing != Sourcing::assume_download || entry.addresses.empty()) {
            loaded = library.find_stand_in(entry, sourcing == Sourcing::download).with(options);
            downloadable = downloadable || !entry.addresses.empty();
            first_failure = stand_ins++ == 0 ? entry.name + ": " + search.failure : first_failure;
        }
    }
    if (stand_ins > 0) {
        log << fmt::format(
            "STAND-INS: {} of the {} instances are generated ones of the same size, because the public files "
            "could not be had ({}). Their results say nothing about published values.\n{}\n\n",
            stand_ins, choices.size(), first_failure,
            downloadable ? PublicFiles::advice
                         : "Files with their names in ROUTEBENCH_INSTANCES would replace them.");
    }
}

std::optional<Record> Plan::any_record(const InstanceChoice& instance, RecordSearch& search) const {
    for (const SolverChoice& solver : solvers_) {
        for (const std::uint64_t seed : results_.seeds) {
            if (std::optional<FoundRecord> found =
                    search.find(job_of(instance.loaded, solver, seed), solver.settings)) {
                return std::move(found->record);
            }
        }
    }
    return std::nullopt;
}

Job Plan::job_of(const LoadedInstance& instance, const SolverChoice& solver, std::uint64_t seed) const {
    Job job(instance, *solver.solver, solver.parameters, seed, results_.limits);
    job.identity.limits.seconds = solver.time_limit.value_or(results_.limits.seconds);
    if (!solver.preset.empty()) {
        job.note_preset(solver.preset);
    }
    job.identity.certify = certify_ && !why_uncertifiable(job);
    return job;
}

Job Plan::job(std::size_t index) const {
    const Results::Position at = results_.position(index);
    return job_of(instances_[at.instance], solvers_[at.solver], results_.seeds[at.seed]);
}

Limits Plan::limits(std::size_t index) const {
    Limits own = results_.limits;
    own.seconds = solvers_[results_.position(index).solver].time_limit.value_or(own.seconds);
    return own;
}

std::filesystem::path Plan::record_file(std::size_t index, const RecordStore& store) const {
    const auto found = elsewhere_.find(index);
    return found != elsewhere_.end() ? found->second.file : store.path_of(job(index).identity);
}

std::optional<Record> Plan::load_record(std::size_t index, const RecordStore& store,
                                        RecordDetail detail) const {
    if (results_.records[index] == nullptr) {
        return std::nullopt;
    }
    const std::filesystem::path file = record_file(index, store);
    std::optional<Record> record =
        std::filesystem::exists(file) ? store.load_file(file, detail) : std::nullopt;
    if (record) {
        // A program's may have been read again, with other patterns.
        record->stats = results_.records[index]->stats;
    }
    return record;
}

void Plan::retire_record(std::size_t index) const {
    if (const auto found = elsewhere_.find(index);
        found != elsewhere_.end() && found->second.has_extinct_key) {
        RecordStore::retire(found->second.file, *results_.records[index]);
    }
}

std::string Plan::name(std::size_t index) const {
    const Results::Position at = results_.position(index);
    return fmt::format("{} on {}{}", results_.solvers[at.solver].full_label(),
                       results_.instances[at.instance].label(),
                       results_.seeds.size() > 1 ? fmt::format(", seed {}", results_.seeds[at.seed]) : "");
}

void Plan::set_record(std::size_t index, Record record) {
    const bool fresh = routebench::is_fresh(record, solver(index));
    const bool had_timed_out = has_timed_out(index);
    elsewhere_.erase(index);
    hold(index, std::move(record), fresh);
    const auto timed_out = [&](std::size_t run) { return has_timed_out(run); };
    results_.given_up.erase(index);
    if (had_timed_out && !has_timed_out(index)) {
        results_.given_up.clear();
        mark_given_up(giving_up_.in_all_series(results_, timed_out));
    } else {
        mark_given_up(giving_up_.in_series_of(index, results_, timed_out));
    }
}

void Plan::hold(std::size_t index, Record record, bool fresh) {
    fresh_[index] = fresh;
    record.trace = std::vector<NamedNumbers>();
    record.routes.reset();
    record.vehicle_types.clear();
    record.output = std::string();
    const auto replaced =
        std::exchange(results_.records[index], std::make_shared<const Record>(std::move(record)));

    const std::size_t instance = results_.position(index).instance;
    std::optional<Cost>& best = results_.instances[instance].best_found;
    std::span<const std::shared_ptr<const Record>> candidates(&results_.records[index], 1);
    if (replaced != nullptr && replaced->upper_bound == best && candidates.front()->upper_bound != best) {
        best.reset();
        candidates = std::span(results_.records)
                         .subspan(results_.index(instance, 0, 0), solvers_.size() * results_.seeds.size());
    }
    for (const auto& candidate : candidates) {
        if (const Cost cost = candidate == nullptr ? infinity : candidate->upper_bound.value_or(infinity);
            cost < best.value_or(infinity)) {
            best = cost;
        }
    }
}

}  // namespace routebench
