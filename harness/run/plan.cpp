#include "harness/run/plan.hpp"

#include <algorithm>
#include <future>
#include <mutex>
#include <utility>

#include <fmt/format.h>

#include "harness/programs/program_solver.hpp"
#include "harness/run/machine.hpp"

namespace routebench {
namespace {

constexpr std::size_t least_records_for_a_thread = 1000;

std::vector<std::string> names_of(const SolverChoice& choice) {
    return {choice.entry.label, choice.entry.full_label(), choice.solver->info().name};
}

std::vector<std::string> names_of(const InstanceChoice& choice) {
    return {choice.loaded.entry.identity.name, choice.loaded.entry.family};
}

/// The items with a name that fits one of the patterns, or all if there are none. Every pattern must fit some
/// item.
template <typename Item>
std::vector<Item> narrowed(const std::vector<Item>& items, const std::vector<std::string>& patterns,
                           std::string_view kind) {
    std::vector<bool> wanted(items.size(), patterns.empty());
    for (const std::string& pattern : patterns) {
        std::vector<std::string> all_names;
        bool fits_any = false;
        for (std::size_t index = 0; index < items.size(); ++index) {
            for (const std::string& name : names_of(items[index])) {
                const bool fits = matches(pattern, name);
                wanted[index] = wanted[index] || fits;
                fits_any = fits_any || fits;
                all_names.push_back(name);
            }
        }
        if (!fits_any) {
            std::ranges::sort(all_names);
            all_names.erase(std::unique(all_names.begin(), all_names.end()), all_names.end());
            throw InputError(unknown_name(fmt::format("{} in this config:", kind), pattern, all_names));
        }
    }
    std::vector<Item> kept;
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (wanted[index]) {
            kept.push_back(items[index]);
        }
    }
    return kept;
}

/// Leaves the patterns that fit some item. Returns false if there were patterns and none is left.
template <typename Item>
bool keep_fitting(std::vector<std::string>& patterns, const std::vector<Item>& items) {
    const bool had_any = !patterns.empty();
    std::erase_if(patterns, [&](const std::string& pattern) {
        return std::ranges::none_of(items, [&](const Item& item) {
            return std::ranges::any_of(names_of(item),
                                       [&](const std::string& name) { return matches(pattern, name); });
        });
    });
    return !had_any || !patterns.empty();
}

}  // namespace

std::optional<Narrowing> Narrowing::within(const Config& config) const {
    Narrowing part = *this;
    return keep_fitting(part.instances, config.instances) && keep_fitting(part.solvers, config.solvers)
               ? std::optional(part)
               : std::nullopt;
}

void Narrowing::require_fit(std::span<const Config> configs) const {
    Config all;
    for (const Config& config : configs) {
        all.instances.insert(all.instances.end(), config.instances.begin(), config.instances.end());
        all.solvers.insert(all.solvers.end(), config.solvers.begin(), config.solvers.end());
    }
    narrowed(all.instances, instances, "instance");
    narrowed(all.solvers, solvers, "solver");
}

Plan::Plan(const Config& config, const Narrowing& narrowing, Sourcing sourcing, InstanceLibrary& library,
           const RecordStore& store, std::ostream& log)
    : solvers_(narrowed(config.solvers, narrowing.solvers, "solver")),
      results_{.seeds = config.seeds,
               .limits = {narrowing.time_limit.value_or(config.limits.seconds),
                          narrowing.memory_limit_mb.value_or(config.limits.memory_mb)}} {
    load_instances(narrowed(config.instances, narrowing.instances, "instance"), sourcing, library, store,
                   log);
    for (const LoadedInstance& instance : instances_) {
        results_.instances.push_back(instance.entry);
    }
    for (const SolverChoice& solver : solvers_) {
        results_.solvers.push_back(solver.entry);
        if (sourcing != Sourcing::records) {
            require_runnable(*solver.solver);
        }
    }
    results_.records.resize(instances_.size() * solvers_.size() * results_.seeds.size());
    load_records(store);
}

void Plan::load_records(const RecordStore& store) {
    const std::size_t count = results_.records.size();
    const std::size_t parts = std::min(physical_cores(), 1 + count / least_records_for_a_thread);
    std::mutex one_at_a_time;
    const auto load_part = [&](std::size_t part) {
        for (std::size_t index = part * count / parts; index < (part + 1) * count / parts; ++index) {
            if (std::optional<Record> record =
                    store.load(job(index).identity, RecordDetail::without_trace_routes_and_output)) {
                const std::scoped_lock lock(one_at_a_time);
                set_record(index, std::move(*record));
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

void Plan::require_runnable(const Solver& solver) const {
    const ProgramSolver* const program = as_program(solver);
    if (program != nullptr && !program->spec().missing.empty()) {
        throw InputError(program->spec().missing);
    }
    for (const LoadedInstance& loaded : instances_) {
        try {
            if (program != nullptr && program->spec().format && loaded.instance != nullptr) {
                static_cast<void>(program->instance_text(*loaded.instance));
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("{} cannot be given {}: {}", solver.info().name,
                                         loaded.entry.label(), error.what()));
        }
    }
}

void Plan::load_instances(const std::vector<InstanceChoice>& choices, Sourcing sourcing,
                          InstanceLibrary& library, const RecordStore& store, std::ostream& log) {
    std::size_t stand_ins = 0;
    bool downloadable = false;
    std::string first_failure;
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
            !search.file && sourcing == Sourcing::records ? any_record(loaded, store) : std::nullopt;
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

std::optional<Record> Plan::any_record(const LoadedInstance& instance, const RecordStore& store) const {
    for (const SolverChoice& solver : solvers_) {
        for (const std::uint64_t seed : results_.seeds) {
            if (std::optional<Record> record = store.load(
                    Job(instance, *solver.solver, solver.parameters, seed, results_.limits).identity)) {
                return record;
            }
        }
    }
    return std::nullopt;
}

Job Plan::job(std::size_t index) const {
    const Results::Position at = results_.position(index);
    const SolverChoice& solver = solvers_[at.solver];
    return {instances_[at.instance], *solver.solver, solver.parameters, results_.seeds[at.seed],
            results_.limits};
}

std::string Plan::name(std::size_t index) const {
    const Results::Position at = results_.position(index);
    return fmt::format("{} on {}{}", results_.solvers[at.solver].full_label(),
                       results_.instances[at.instance].label(),
                       results_.seeds.size() > 1 ? fmt::format(", seed {}", results_.seeds[at.seed]) : "");
}

void Plan::set_record(std::size_t index, Record record) {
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
