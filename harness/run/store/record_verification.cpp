#include "harness/run/store/record_verification.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <map>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "harness/run/certified_runs.hpp"
#include "problems/checking/certificates/certificate_file.hpp"
#include "problems/checking/certificates/verifier.hpp"
#include "support/input_error.hpp"

namespace routebench {

namespace {

/// A certificate of an LP's value claims a little less than the solver reports.
constexpr double share_of_a_bound_to_prove = 1 - 2e-6;

/// Whether what is proven is all that the record says of the bound.
bool bears_out(const Verification& proven, const Record& record) {
    if (record.status == Status::infeasible) {
        return proven.lower_bound == infinity;
    }
    if (record.status == Status::optimal) {
        return proven.epsilon && record.upper_bound <= proven.upper_bound;
    }
    return record.lower_bound && proven.lower_bound >= share_of_a_bound_to_prove * *record.lower_bound;
}

CertificateVerdict verdict_on(const Record& record, const Instance& instance,
                              const std::filesystem::path& file) {
    if (std::error_code ignored; !std::filesystem::exists(file, ignored)) {
        return {};
    }
    const Stopwatch watch;
    Verification proven;
    try {
        const Certificate proof = read_certificate(TextFile::read(file));
        proven.failure = why_other_subject(proof, subject_of(record.run.instance));
        if (!proven.failure) {
            proven = verify_certificate(instance, proof, {.memory_mb = record.run.limits.memory_mb});
        }
    } catch (const InputError& error) {
        proven.failure = error.what();
    }
    if (proven.failure) {
        return {.failure = *proven.failure, .seconds = watch.seconds()};
    }
    return {.verified = bears_out(proven, record),
            .lower_bound = proven.lower_bound < infinity ? std::optional(proven.lower_bound) : std::nullopt,
            .seconds = watch.seconds()};
}

/// The places of each run that awaits its verdict.
std::vector<std::vector<std::size_t>> unverified_runs(const Plan& plan, const RecordStore& store) {
    std::map<std::string, std::vector<std::size_t>> by_key;
    for (std::size_t index = 0; index < plan.results().records.size(); ++index) {
        const Record* const record = plan.results().records[index].get();
        if (record != nullptr && record->run.certify && !record->certificate &&
            plan.record_file(index, store) == store.path_of(record->run)) {
            by_key[key_of(record->run)].push_back(index);
        }
    }
    std::vector<std::vector<std::size_t>> runs;
    runs.reserve(by_key.size());
    for (auto& [key, places] : by_key) {
        runs.push_back(std::move(places));
    }
    return runs;
}

}  // namespace

bool verify_records(Plan& plan, const RecordStore& store, std::size_t threads, std::ostream& log) {
    const std::vector<std::vector<std::size_t>> runs = unverified_runs(plan, store);
    if (!runs.empty()) {
        log << fmt::format("Verifying the certificates of {} run{}.\n", runs.size(),
                           runs.size() == 1 ? "" : "s");
    }
    std::atomic<std::size_t> next = 0;
    std::mutex one_at_a_time;
    const auto verify_some = [&] {
        for (std::size_t run = next++; run < runs.size(); run = next++) {
            const Job job = plan.job(runs[run].front());
            if (std::optional<Record> record = store.load(job.identity)) {
                record->certificate = verdict_on(*record, *job.instance, store.certificate_of(job.identity));
                const std::scoped_lock lock(one_at_a_time);
                store.save(*record);
                for (const std::size_t index : runs[run]) {
                    plan.set_record(index, *record);
                }
            }
        }
    };
    std::vector<std::future<void>> workers(std::min(threads, runs.size()));
    std::ranges::generate(workers, [&] { return std::async(std::launch::async, verify_some); });
    for (std::future<void>& worker : workers) {
        worker.get();
    }

    bool none_failed = true;
    for (std::size_t index = 0; index < plan.results().records.size(); ++index) {
        const Record* const record = plan.results().records[index].get();
        if (record != nullptr && record->certificate && !record->certificate->failure.empty()) {
            log << fmt::format("error: the certificate of {} fails: {}\n", plan.name(index),
                               record->certificate->failure);
            none_failed = false;
        }
    }
    return none_failed;
}

}  // namespace routebench
