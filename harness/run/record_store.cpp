#include "harness/run/record_store.hpp"

#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "support/input_error.hpp"
#include "support/sha256.hpp"

namespace routebench {
namespace {

constexpr std::size_t key_digits = 24;
constexpr std::size_t stamp_digits = 12;

/// Throws InputError if the file is not the record that its name says.
Record read_checked(const std::filesystem::path& path, RecordDetail detail) {
    Record record = read_record(path.string(), read_bytes(path), detail);
    if (path.stem() != key_of(record.run)) {
        throw InputError(path.string(), 0, "it is the record of another run");
    }
    return record;
}

}  // namespace

std::string key_of(const RunIdentity& run) {
    return sha256(canonical_form(run)).substr(0, key_digits);
}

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
    std::vector<std::string> names;
    std::error_code ignored;
    for (const std::filesystem::directory_entry& file :
         std::filesystem::directory_iterator(folder_, ignored)) {
        if (file.path().native().ends_with(".json")) {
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
            read_checked(path, RecordDetail::whole);
        } catch (const InputError&) {
            std::filesystem::rename(path,
                                    fmt::format("{}.{}.unreadable", path.string(), record.provenance.date));
        }
    }
    write_atomically(path, text);
}

}  // namespace routebench
