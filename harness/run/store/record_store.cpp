#include "harness/run/store/record_store.hpp"

#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "support/input_error.hpp"
#include "support/sha256.hpp"

namespace routebench {
namespace {

constexpr std::size_t stamp_digits = 12;

/// Throws InputError if the file is not the record that its name says.
Record read_checked(const std::filesystem::path& path, RecordDetail detail) {
    Record record = read_record(path.string(), read_bytes(path), detail);
    if ((path.extension() == ".shelved" ? path.stem() : path).stem() != key_of(record.run)) {
        throw InputError(path.string(), 0, "it is the record of another run");
    }
    return record;
}

}  // namespace

std::string stamp_of(const Record* record) {
    return record == nullptr
               ? ""
               : sha256(fmt::format("{} {} {} {}", record->provenance.date, record->provenance.host,
                                    record->seconds, record->cpu_seconds))
                     .substr(0, stamp_digits);
}

std::filesystem::path RecordStore::path_of(const RunIdentity& run) const {
    return folder_ / (key_of(run) + ".json");
}

std::optional<Record> RecordStore::load(const RunIdentity& run) const {
    return load(run, RecordDetail::whole);
}

std::optional<Record> RecordStore::load(const RunIdentity& run, RecordDetail detail) const {
    const std::filesystem::path path = path_of(run);
    return std::filesystem::exists(path) ? load_file(path, detail) : std::nullopt;
}

std::optional<Record> RecordStore::load_file(const std::filesystem::path& file, RecordDetail detail) const {
    try {
        return read_checked(file, detail);
    } catch (const InputError& error) {
        static std::mutex one_at_a_time;
        const std::scoped_lock lock(one_at_a_time);
        log_ << fmt::format("warning: {}; the run counts as not made\n", error.what());
        return std::nullopt;
    }
}

std::optional<Record> RecordStore::load_successor(const RunIdentity& run, const std::string& stamp) const {
    try {
        const std::filesystem::path path = path_of(run);
        if (std::filesystem::exists(path)) {
            Record record = read_checked(path, RecordDetail::without_trace);
            return stamp_of(&record) == stamp ? std::nullopt : std::optional(std::move(record));
        }
    } catch (const InputError&) {
        // The plan has warned of it.
    }
    return std::nullopt;
}

std::vector<std::filesystem::path> RecordStore::files() const {
    return files_ending(".json");
}

std::vector<std::filesystem::path> RecordStore::shelved_files() const {
    return files_ending(".shelved");
}

std::vector<std::filesystem::path> RecordStore::files_ending(std::string_view suffix) const {
    std::vector<std::string> names;
    std::error_code ignored;
    for (const std::filesystem::directory_entry& file :
         std::filesystem::directory_iterator(folder_, ignored)) {
        if (file.path().native().ends_with(suffix)) {
            names.push_back(file.path().native());
        }
    }
    std::ranges::sort(names);
    return {names.begin(), names.end()};
}

void RecordStore::save(const Record& record) const {
    save(record, write_record(record));
}

void RecordStore::save(const Record& record, std::string_view text) const {
    const std::filesystem::path path = path_of(record.run);
    if (std::filesystem::exists(path)) {
        try {
            const Record present = read_checked(path, RecordDetail::whole);
            if (!present.provenance.executable.empty() &&
                present.provenance.executable != record.provenance.executable) {
                write_atomically(shelf_of(present), read_bytes(path));
            }
        } catch (const InputError&) {
            std::filesystem::rename(path,
                                    fmt::format("{}.{}.unreadable", path.string(), record.provenance.date));
        }
    }
    write_atomically(path, text);
    std::error_code ignored;
    std::filesystem::remove(shelf_of(record), ignored);
}

std::filesystem::path RecordStore::shelf_of(const Record& record) const {
    return folder_ / fmt::format("{}.{}.shelved", key_of(record.run),
                                 sha256(record.provenance.executable).substr(0, stamp_digits));
}

bool RecordStore::shelve(const Record& record, std::string_view text) const {
    if (std::filesystem::exists(shelf_of(record))) {
        return false;
    }
    write_atomically(shelf_of(record), text);
    return true;
}

void RecordStore::retire(const std::filesystem::path& file, const Record& record) {
    // Another harness may have done it.
    std::error_code ignored;
    std::filesystem::rename(file, fmt::format("{}.{}.superseded", file.string(), stamp_of(&record)), ignored);
}

std::uint64_t RecordStore::group_of(const RunIdentity& run, const std::string& name_or_hash) {
    return std::hash<std::string>()(fmt::format("{} {} {} {}", run.instance.sha256,
                                                describe(run.instance.options), run.seed, name_or_hash));
}

std::multimap<std::uint64_t, std::filesystem::path> RecordStore::files_by_group() const {
    std::vector<std::filesystem::path> all = files();
    std::ranges::move(shelved_files(), std::back_inserter(all));
    std::multimap<std::uint64_t, std::filesystem::path> by_group;
    for (const std::filesystem::path& file : all) {
        std::vector<std::uint64_t>& groups = groups_of_file_[file.filename().string()];
        try {
            if (groups.empty()) {
                const Record record = read_checked(file, RecordDetail::without_trace_routes_and_output);
                groups.push_back(group_of(record.run, record.run.solver.name));
                if (!record.provenance.executable.empty()) {
                    groups.push_back(group_of(record.run, record.provenance.executable));
                }
            }
        } catch (const InputError&) {
            // Whoever loads the file by its key is told.
        }
        for (const std::uint64_t group : groups) {
            by_group.emplace(group, file);
        }
    }
    return by_group;
}

}  // namespace routebench
