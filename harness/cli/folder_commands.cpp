#include "harness/cli/folder_commands.hpp"

#include <fmt/format.h>

#include "analysis/records/cross_checks.hpp"
#include "harness/run/experiment_output.hpp"
#include "harness/run/store/record_store.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

constexpr RecordDetail outline = RecordDetail::without_trace_routes_and_output;

/// An output folder may be named by its runs/ too.
fs::path output_folder_of(const fs::path& given) {
    const fs::path plain = (given / "").parent_path();
    fs::path folder = plain.filename() == "runs" && !fs::exists(plain / "runs") ? plain.parent_path() : plain;
    if (!fs::is_directory(given)) {
        throw InputError(given.string(), 0, "is not a folder");
    }
    return folder;
}

/// Any one of them may be empty: a shard need not get a run.
void require_records(const std::vector<fs::path>& folders, std::ostream& log) {
    if (std::ranges::all_of(folders, [&](const fs::path& folder) {
            return RecordStore(output_folder_of(folder), log).files().empty();
        })) {
        throw InputError(folders.front().string(), 0,
                         "holds no records: name the --out of a run, which has them in runs/");
    }
}

std::vector<RunOutline> outlines_in(const fs::path& folder, CrossChecks& checks, std::ostream& log) {
    const RecordStore store(output_folder_of(folder), log);
    std::vector<RunOutline> runs;
    for (const fs::path& file : store.files()) {
        if (const std::optional<Record> record = store.load_file(file, outline)) {
            runs.emplace_back(*record, file.stem().string());
            checks.add(*record, file.string());
        }
    }
    return runs;
}

bool is_newer_record(const Record& record, const Record& other) {
    return std::pair(record.provenance.date, stamp_of(&record)) >
           std::pair(other.provenance.date, stamp_of(&other));
}

/// Before its record is merged. It goes with the newer of two records, which is the one that counts.
void copy_certificate(const Record& record, const RecordStore& source, const RecordStore& target) {
    if (!record.run.certify || !fs::exists(source.certificate_of(record.run))) {
        return;
    }
    const std::optional<Record> present = target.load(record.run, outline);
    if (!present || is_newer_record(record, *present)) {
        write_atomically(target.certificate_of(record.run), read_bytes(source.certificate_of(record.run)));
    }
}

/// Copies one record. Returns whether the target had another of the same run.
bool merge_record(const Record& record, const std::string& text, const Record* present,
                  const RecordStore& target) {
    if (present == nullptr) {
        target.save(record, text);
        return false;
    }
    const fs::path path = target.path_of(record.run);
    const bool is_newer = is_newer_record(record, *present);
    write_atomically(fmt::format("{}.{}.superseded", path.string(), stamp_of(is_newer ? present : &record)),
                     is_newer ? read_bytes(path) : text);
    if (is_newer) {
        target.save(record, text);
    }
    return true;
}

/// For two records of one key that different files made. Both stay in use, and the older is shelved. Returns
/// whether the target lacked this one.
bool merge_other_version(const Record& record, const std::string& text, const Record& present,
                         const RecordStore& target) {
    if (record.provenance.date <= present.provenance.date) {
        return target.shelve(record, text);
    }
    target.save(record, text);
    return true;
}

}  // namespace

ExitStatus compare_command(const CompareOptions& options, const Console& console) {
    require_records({options.before}, console.log);
    require_records({options.after}, console.log);
    CrossChecks checks;
    const std::vector<RunOutline> before = outlines_in(options.before, checks, console.log);
    const Changes changes =
        compare_runs(before, outlines_in(options.after, checks, console.log), options.thresholds);
    print_table(changes.table, console);
    const bool consistent = tell_contradictions(checks.contradictions(), console);
    const std::size_t failing = options.fail_on == FailOn::any ? changes.count : changes.worse;
    return options.fail_on == FailOn::none || (failing == 0 && consistent) ? ExitStatus::done
                                                                           : ExitStatus::failed;
}

ExitStatus merge_command(const std::vector<fs::path>& sources, const fs::path& target,
                         const Console& console) {
    std::vector<fs::path> folders(sources.size());
    std::ranges::transform(sources, folders.begin(), output_folder_of);
    require_records(sources, console.log);
    const RecordStore store(target, console.log);
    std::size_t copied = 0;
    std::size_t same = 0;
    std::size_t made_twice = 0;
    std::size_t unreadable = 0;
    for (const fs::path& folder : folders) {
        const RecordStore source(folder, console.log);
        std::vector<fs::path> files = source.files();
        std::ranges::move(source.shelved_files(), std::back_inserter(files));
        for (const fs::path& file : files) {
            const std::optional<Record> record = source.load_file(file, RecordDetail::whole);
            if (!record) {
                ++unreadable;
                continue;
            }
            const std::string text = read_bytes(file);
            copy_certificate(*record, source, store);
            const std::optional<Record> present = store.load(record->run, outline);
            if (present && read_bytes(store.path_of(record->run)) == text) {
                ++same;
            } else if (present && !present->provenance.executable.empty() &&
                       present->provenance.executable != record->provenance.executable) {
                ++(merge_other_version(*record, text, *present, store) ? copied : same);
            } else {
                ++(merge_record(*record, text, present ? &*present : nullptr, store) ? made_twice : copied);
            }
        }
    }
    console.out << fmt::format("{} records copied to {}, {} there already, {} unreadable.\n", copied,
                               target.string(), same, unreadable);
    if (made_twice > 0) {
        console.out << fmt::format(
            "{} runs were made twice. The newer record counts, and the other is kept as *.superseded.\n",
            made_twice);
    }
    CrossChecks checks;
    if (!store.files().empty()) {
        outlines_in(target, checks, console.log);
    }
    return tell_contradictions(checks.contradictions(), console) && unreadable == 0 ? ExitStatus::done
                                                                                    : ExitStatus::failed;
}

}  // namespace routebench
