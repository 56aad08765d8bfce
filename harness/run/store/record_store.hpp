#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <ostream>
#include <string>

#include "analysis/records/record.hpp"

namespace routebench {

/// Tells a record from any other of the same run. Empty for none.
std::string stamp_of(const Record* record);

/// The records in an output folder, each as runs/<key>.json. Several threads may load at once.
///
/// A key does not cover the files that a user's solver is made of. So a record of other files is not
/// replaced, but shelved as runs/<key>.<their hash>.shelved, where those files find it again.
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
    [[nodiscard]] std::vector<std::filesystem::path> shelved_files() const;
    /// One of those files. Nothing if it cannot be read, or is not named after its run's key.
    [[nodiscard]] std::optional<Record> load_file(const std::filesystem::path& file,
                                                  RecordDetail detail) const;
    [[nodiscard]] std::filesystem::path path_of(const RunIdentity& run) const;
    /// runs/<key>.certificate, for a certifying run.
    [[nodiscard]] std::filesystem::path certificate_of(const RunIdentity& run) const {
        return path_of(run).replace_extension(".certificate");
    }
    /// Replaces the run's record in one step. A file that cannot be read is first set aside, never
    /// overwritten.
    void save(const Record& record) const;
    /// The same with the record's text as given.
    void save(const Record& record, std::string_view text) const;
    /// Shelves a record from elsewhere, unless one of the same run and files is on the shelf. Returns whether
    /// it did.
    bool shelve(const Record& record, std::string_view text) const;
    /// Keeps a record that has a successor under another key as *.superseded, where it does not count.
    static void retire(const std::filesystem::path& file, const Record& record);

    /// The files of all readable records, shelved ones too, under each of their group_of(). Only the files
    /// that this object has not seen before are read. For one thread at a time.
    [[nodiscard]] std::multimap<std::uint64_t, std::filesystem::path> files_by_group() const;
    /// Stands for the run's instance and seed, with a solver's name or the hash of its files.
    static std::uint64_t group_of(const RunIdentity& run, const std::string& name_or_hash);

private:
    [[nodiscard]] std::vector<std::filesystem::path> files_ending(std::string_view suffix) const;
    [[nodiscard]] std::filesystem::path shelf_of(const Record& record) const;

    std::filesystem::path folder_;
    std::ostream& log_;
    mutable std::map<std::string, std::vector<std::uint64_t>> groups_of_file_;
};

}  // namespace routebench
