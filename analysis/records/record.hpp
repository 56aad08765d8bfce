#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "problems/formats/solution_format.hpp"
#include "problems/model/instance_options.hpp"
#include "problems/model/status.hpp"

namespace routebench {

inline constexpr int record_format = 1;

using NamedNumbers = std::map<std::string, double>;
using Settings = std::map<std::string, std::variant<bool, std::int64_t, double, std::string>>;

struct InstanceIdentity {
    std::string name{};
    std::string problem{};
    /// Of the file's bytes, before any options.
    std::string sha256{};
    InstanceOptions options{};
    bool stand_in = false;
    InstanceFacts facts{};
};

struct SolverIdentity {
    std::string name{};
    /// With the defaults filled in.
    Settings parameters{};
    /// Empty if the solver has none.
    std::string preset{};
    /// The parameters that differ from the preset, or without one from the defaults. Absent for a program,
    /// and in the records of release 0.2.
    std::optional<std::vector<std::string>> changed{};
};

struct Limits {
    double seconds = 600;
    double memory_mb = 4096;
    /// How long after its time limit a run that has not stopped by itself is killed. It is no part of the
    /// key.
    double grace_seconds = 1;
};

struct Provenance {
    /// A hash of all that can change a result: the sources, the compiler and its flags, and the libraries.
    std::string build{};
    std::string version{};
    std::string commit{};
    std::string compiler{};
    std::string libraries{};
    std::string host{};
    std::string cpu{};
    std::string date{};
    /// For a solver that is not one of ours: a hash of the files that it is made of.
    std::string executable{};
    /// Those among them that were different on the cluster's node. The hash covers the submitted ones.
    std::vector<std::string> differing_files{};
};

/// What determines a run, apart from the build.
struct RunIdentity {
    InstanceIdentity instance{};
    SolverIdentity solver{};
    std::uint64_t seed = 1;
    Limits limits{};
    /// Whether it makes a certificate, which may change the search.
    bool certify = false;
};

/// What the verifier has made of a run's certificate. With neither a bound nor a failure, the run left none,
/// unless it is verified that there is no solution.
struct CertificateVerdict {
    /// Whether it proves the record's lower bound, and its status if that is `optimal` or `infeasible`.
    bool verified = false;
    std::optional<Cost> lower_bound{};
    /// The first step that does not hold, or empty.
    std::string failure{};
    double seconds = 0;
};

/// A checked solution that was better than all before it in its run.
struct Improvement {
    double seconds = 0;
    Cost cost = 0;

    bool operator==(const Improvement&) const = default;
};

/// All that is known of one run. docs/records.md describes the fields.
struct Record {
    RunIdentity run{};
    Status status = Status::crashed;
    std::string message{};
    std::optional<Cost> lower_bound{};
    std::optional<Cost> root_bound{};
    std::optional<Cost> upper_bound{};
    std::optional<WrittenRoutes> routes{};
    double seconds = 0;
    double cpu_seconds = 0;
    double peak_memory_mb = 0;
    NamedNumbers stats{};
    std::vector<NamedNumbers> trace{};
    Provenance provenance{};
    /// For each of the routes, from 1. Empty if the instance has one type of vehicle.
    std::vector<std::size_t> vehicle_types{};
    std::vector<Improvement> improvements{};
    /// The start and the end of what a program printed.
    std::string output{};
    /// The falling costs that a program printed without their routes, so that the checker has not seen them.
    std::vector<Improvement> unchecked_costs{};
    /// Absent until a certifying run has been verified.
    std::optional<CertificateVerdict> certificate{};
};

/// The record as JSON, a line for each field.
std::string write_record(const Record& record);

/// Throws InputError if the text is not a whole record of a format that this build knows.
Record read_record(const std::string& file_name, const std::string& text);

/// How much of a record to read. What is left out is still checked to be JSON.
enum class RecordDetail { whole, without_trace, without_trace_routes_and_output };

Record read_record(const std::string& file_name, const std::string& text, RecordDetail detail);

/// One spelling of the run's bytes, options, solver, parameters, seed and limits: what its key is a hash of.
std::string canonical_form(const RunIdentity& run);

/// The hash of canonical_form(), which names the record's file, so that configs share runs.
std::string key_of(const RunIdentity& run);

/// "a=1 b=true".
std::string describe(const Settings& settings);
std::string describe(const InstanceOptions& options);

/// Throws InputError, with the nearest name, if no status is spelt so.
Status parse_status(const std::string& name);

}  // namespace routebench
