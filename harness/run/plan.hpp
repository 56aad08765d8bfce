#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "harness/config/config.hpp"
#include "harness/run/job.hpp"
#include "harness/run/record_store.hpp"

namespace routebench {

/// What the command line changes in a config.
struct Narrowing {
    /// Names, families or patterns. Empty for all.
    std::vector<std::string> instances{};
    /// Labels, solver names or patterns. Empty for all.
    std::vector<std::string> solvers{};
    std::optional<double> time_limit{};
    std::optional<double> memory_limit_mb{};

    /// For a collection. Throws InputError if a pattern fits nothing in any of the configs.
    void require_fit(std::span<const Config> configs) const;
    /// Without the patterns that fit nothing in this config. Nothing if that leaves it no run.
    [[nodiscard]] std::optional<Narrowing> within(const Config& config) const;
};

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
    void set_record(std::size_t index, Record record);

private:
    [[nodiscard]] std::optional<Record> any_record(const LoadedInstance& instance,
                                                   const RecordStore& store) const;
    /// Throws InputError if the solver is a program that is missing, or whose format cannot hold one of the
    /// instances.
    void require_runnable(const Solver& solver) const;
    void load_records(const RecordStore& store);
    void load_instances(const std::vector<InstanceChoice>& choices, Sourcing sourcing,
                        InstanceLibrary& library, const RecordStore& store, std::ostream& log);

    std::vector<LoadedInstance> instances_;
    std::vector<SolverChoice> solvers_;
    Results results_;
};

}  // namespace routebench
