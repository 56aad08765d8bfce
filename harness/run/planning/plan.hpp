#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "harness/config/config.hpp"
#include "harness/run/planning/giving_up.hpp"
#include "harness/run/planning/narrowing.hpp"
#include "harness/run/store/record_search.hpp"

namespace routebench {

/// How far to go for a public file that is not on this machine.
enum class Sourcing {
    /// Download it, and if that fails use a stand-in.
    download,
    /// Use a stand-in, unless the store has records of the real file. For reports, which solve nothing.
    records,
    /// Leave it unloaded, as if its download were still to come. For dry runs.
    assume_download,
};

/// The runs of a config, and the records that the store has of them.
class Plan {
public:
    /// Loads every instance, and tells `log` of any stand-ins. Throws InputError.
    Plan(const Config& config, const Narrowing& narrowing, Sourcing sourcing, InstanceLibrary& library,
         const RecordStore& store, std::ostream& log);

    /// Its records lack their traces and routes, which a long experiment could not keep in memory.
    [[nodiscard]] const Results& results() const { return results_; }
    /// The run at an index of results().records.
    [[nodiscard]] Job job(std::size_t index) const;
    [[nodiscard]] const Solver& solver(std::size_t index) const {
        return *solvers_[results_.position(index).solver].solver;
    }
    /// For each of results().instances. Its `instance` is null if its file is not on this machine.
    [[nodiscard]] const std::vector<LoadedInstance>& instances() const { return instances_; }
    /// "ne-s on gdb1".
    [[nodiscard]] std::string name(std::size_t index) const;
    [[nodiscard]] Limits limits(std::size_t index) const;
    /// False if its solver's entry is only for other instances.
    [[nodiscard]] bool is_planned(std::size_t index) const { return !results_.not_planned.contains(index); }
    [[nodiscard]] const GivingUp& giving_up() const { return giving_up_; }

    /// Whether it has a record, and making it again would give the same.
    [[nodiscard]] bool is_fresh(std::size_t index) const { return fresh_[index]; }
    [[nodiscard]] bool has_timed_out(std::size_t index) const;
    /// The file of its record, which need not have the job's key: see RecordSearch.
    [[nodiscard]] std::filesystem::path record_file(std::size_t index, const RecordStore& store) const;
    /// Its record in more detail than results() has.
    [[nodiscard]] std::optional<Record> load_record(std::size_t index, const RecordStore& store,
                                                    RecordDetail detail = RecordDetail::whole) const;
    /// For a record that has been stored under the job's key.
    void set_record(std::size_t index, Record record);
    /// Call before set_record(). If no job can have the key of the run's present record, that is retired.
    void retire_record(std::size_t index) const;

private:
    /// Where a record lies that does not have its job's key.
    struct Elsewhere {
        std::filesystem::path file;
        bool has_extinct_key = false;
    };

    [[nodiscard]] Job job_of(const LoadedInstance& instance, const SolverChoice& solver,
                             std::uint64_t seed) const;
    void leave_out_unplanned(const std::vector<InstanceChoice>& choices);
    void hold(std::size_t index, Record record, bool fresh);
    void search_records(const RecordStore& store);
    /// Those of the runs that have no record.
    void mark_given_up(const std::set<std::size_t>& runs);
    [[nodiscard]] std::optional<Record> any_record(const InstanceChoice& instance,
                                                   RecordSearch& search) const;
    /// Throws InputError if the solver is a program that is missing, or whose format cannot hold one of the
    /// instances.
    void require_runnable(std::size_t solver) const;
    void load_records(const RecordStore& store);
    void load_instances(const std::vector<InstanceChoice>& choices, Sourcing sourcing,
                        InstanceLibrary& library, const RecordStore& store, std::ostream& log);

    std::vector<LoadedInstance> instances_;
    std::vector<SolverChoice> solvers_;
    Results results_;
    std::vector<bool> fresh_;
    std::map<std::size_t, Elsewhere> elsewhere_;
    GivingUp giving_up_;
    bool certify_ = false;
};

}  // namespace routebench
