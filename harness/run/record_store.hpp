#pragma once

#include <filesystem>
#include <optional>
#include <ostream>
#include <string>

#include "analysis/records/record.hpp"

namespace routebench {

/// The hash of a run's bytes, options, solver, parameters, seed and limits, so that configs share runs.
std::string key_of(const RunIdentity& run);

/// Tells a record from any other of the same run. Empty for none.
std::string stamp_of(const Record* record);

/// The records in an output folder, each as runs/<key>.json. Several threads may load at once.
class RecordStore {
public:
    /// Files that cannot be read are told to `log`.
    RecordStore(const std::filesystem::path& output_folder, std::ostream& log)
        : folder_(output_folder / "runs"), log_(log) {}

    /// Nothing if the run has no record, or one that cannot be read.
    [[nodiscard]] std::optional<Record> load(const RunIdentity& run) const;
    [[nodiscard]] std::optional<Record> load(const RunIdentity& run, RecordDetail detail) const;
    /// The run's record, without its trace, if it is not the one with this stamp.
    [[nodiscard]] std::optional<Record> load_successor(const RunIdentity& run,
                                                       const std::string& stamp) const;
    /// The files of all records, in the order of their names.
    [[nodiscard]] std::vector<std::filesystem::path> files() const;
    /// One of those files. Nothing if it cannot be read, or is not named after its run's key.
    [[nodiscard]] std::optional<Record> load_file(const std::filesystem::path& file,
                                                  RecordDetail detail) const;
    [[nodiscard]] std::filesystem::path path_of(const RunIdentity& run) const;
    /// Replaces the run's record in one step. A file that cannot be read is first set aside, never
    /// overwritten.
    void save(const Record& record) const;
    /// The same with the record's text as given.
    void save(const Record& record, std::string_view text) const;

private:
    std::filesystem::path folder_;
    std::ostream& log_;
};

}  // namespace routebench
