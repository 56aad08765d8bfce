#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "analysis/records/record.hpp"
#include "harness/catalog/instance_library.hpp"
#include "solvers/solver.hpp"

namespace routebench {

/// All that is needed to make one run.
struct Job {
    RunIdentity identity;
    std::shared_ptr<const Instance> instance;
    const Solver* solver;
    Parameters parameters;
    /// Where `instance` comes from.
    LoadedInstance loaded;
    /// Where a certifying run writes its certificate.
    std::filesystem::path certificate_file{};

    /// Throws InputError if the solver does not accept the instance's problem.
    Job(const LoadedInstance& source, const Solver& chosen, const Parameters& values, std::uint64_t seed,
        const Limits& limits);

    /// Has the record say that the parameters come from this preset, and which of them differ from it. ""
    /// stands for the defaults. Throws InputError if the solver has no such preset.
    void note_preset(const std::string& preset);

    /// The wall-clock time after which it has been killed.
    [[nodiscard]] double longest_seconds() const;
    /// Its time limit and its grace. That is less only for a program that counts CPU time.
    [[nodiscard]] double longest_seconds_if_idle() const;
    /// A guess at how long it takes, to start cheap runs first.
    [[nodiscard]] double expected_effort() const;
};

/// Jobs that are made when they are asked for, since many would not fit in memory.
struct JobList {
    std::size_t count = 0;
    std::function<Job(std::size_t index)> at{};
};

/// A hash of the files that a user's solver is made of: its program's, or for C++ this executable's. Empty
/// for one of ours.
std::string executable_hash(const Solver& solver, const RunIdentity& run = {});

/// Whether the record was made by the solver as it is now. A program's records outlive builds of routebench.
bool is_fresh(const Record& record, const Solver& solver);

}  // namespace routebench
