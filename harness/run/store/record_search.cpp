#include "harness/run/store/record_search.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "analysis/records/parameter_history.hpp"
#include "harness/programs/program_solver.hpp"

namespace routebench {
namespace {

/// "Well within" a limit. A method may give a phase a share of its time, as rbcp gives its root a half.
constexpr double share_well_within = 0.5;
/// A run that overran its time limit by this share of its grace did not stop by itself.
constexpr double share_of_grace_for_a_kill = 0.25;

bool holds_under_limits(const Record& record, const Job& job) {
    const auto holds = [&](double then, double now, double used, bool plans_by_it) {
        return then == now ||
               (then < now && is_finished(record.status) && !plans_by_it && used <= share_well_within * then);
    };
    const Limits& then = record.run.limits;
    const Limits& now = job.identity.limits;
    const ProgramSolver* const program = as_program(*job.solver);
    return holds(then.seconds, now.seconds, record.seconds,
                 program != nullptr ? program->plans_by_time_limit() : job.solver->info().plans_by_limit) &&
           holds(then.memory_mb, now.memory_mb, record.peak_memory_mb,
                 program != nullptr && program->plans_by_memory_limit());
}

bool has_limits_of(const Record& record, const Job& job) {
    return record.run.limits.seconds == job.identity.limits.seconds &&
           record.run.limits.memory_mb == job.identity.limits.memory_mb;
}

/// Whether the parameters that both have are equal.
bool agree_where_shared(const Settings& one, const Settings& other) {
    return std::ranges::all_of(one, [&](const auto& parameter) {
        const auto found = other.find(parameter.first);
        return found == other.end() || found->second == parameter.second;
    });
}

}  // namespace

bool is_fresh_for(const Record& record, const Job& job) {
    const Limits& then = record.run.limits;
    const bool was_killed = record.status == Status::time_limit &&
                            record.seconds > then.seconds + share_of_grace_for_a_kill * then.grace_seconds;
    return is_fresh(record, *job.solver) &&
           !(was_killed && then.grace_seconds < job.identity.limits.grace_seconds);
}

std::vector<const FoundRecord*> RecordSearch::candidates(const Job& job) {
    const RunIdentity& run = job.identity;
    if (!files_) {
        files_ = store_.files_by_group();
    }
    if (std::exchange(instance_, run.instance.sha256) != run.instance.sha256) {
        loaded_.clear();
    }
    std::vector<std::string> names{run.solver.name};
    if (as_program(*job.solver) != nullptr) {
        names.push_back(executable_hash(*job.solver, run));
    }
    std::vector<const FoundRecord*> found;
    for (const std::string& name : names) {
        const auto [first, last] = files_->equal_range(RecordStore::group_of(run, name));
        for (auto entry = first; entry != last; ++entry) {
            const std::filesystem::path& file = entry->second;
            if (!loaded_.contains(file)) {
                std::optional<Record> record =
                    store_.load_file(file, RecordDetail::without_trace_routes_and_output);
                if (!record) {
                    continue;
                }
                loaded_[file] = {std::move(*record), file};
            }
            const RunIdentity& stored = loaded_[file].record.run;
            if (stored.instance.sha256 == run.instance.sha256 &&
                stored.instance.options == run.instance.options && stored.seed == run.seed) {
                found.push_back(&loaded_[file]);
            }
        }
    }
    return found;
}

std::optional<FoundRecord> RecordSearch::as_record_of(const FoundRecord& candidate, const Job& job,
                                                      const Assignment& given) const {
    const Record& record = candidate.record;
    const SolverIdentity& stored = record.run.solver;
    const SolverIdentity& wanted = job.identity.solver;
    // A certificate is verified only under its own key.
    if (!holds_under_limits(record, job) || record.run.certify != job.identity.certify ||
        (record.run.certify && !record.certificate)) {
        return std::nullopt;
    }
    const ProgramSolver* const program = as_program(*job.solver);
    if (stored.name == wanted.name && stored.parameters == wanted.parameters) {
        return FoundRecord{record, candidate.file, is_fresh_for(record, job)};
    }
    if (program == nullptr) {
        const std::optional<std::size_t> revised = parameters_revised(stored, wanted, given);
        if (!revised) {
            return std::nullopt;
        }
        const bool is_extinct =
            has_limits_of(record, job) && agree_where_shared(stored.parameters, wanted.parameters);
        return FoundRecord{record, candidate.file, false, is_extinct, *revised};
    }
    if (ProgramSolver::defining_parameters(stored.parameters) !=
        ProgramSolver::defining_parameters(wanted.parameters)) {
        return std::nullopt;
    }
    std::optional<Record> reused = store_.load_file(candidate.file, RecordDetail::without_trace);
    reused = reused ? program->reuse(std::move(*reused), job.identity) : std::nullopt;
    if (!reused) {
        return std::nullopt;
    }
    FoundRecord found{record, candidate.file, is_fresh_for(record, job), false, 1};
    found.record.stats = std::move(reused->stats);
    return found;
}

std::optional<FoundRecord> RecordSearch::find(const Job& job, const Assignment& given) {
    const auto merit = [&](const FoundRecord& found) {
        const bool is_shelved = found.file.extension() != ".json";
        return std::tuple(found.fresh, -static_cast<double>(found.differences),
                          has_limits_of(found.record, job), !is_shelved, found.record.provenance.date);
    };
    std::optional<FoundRecord> best;
    for (const FoundRecord* candidate : candidates(job)) {
        if (std::optional<FoundRecord> found = as_record_of(*candidate, job, given);
            found && (!best || merit(*found) > merit(*best))) {
            best = std::move(found);
        }
    }
    return best;
}

}  // namespace routebench
