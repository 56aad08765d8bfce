#pragma once

#include <filesystem>
#include <map>
#include <optional>

#include "harness/config/axes.hpp"
#include "harness/run/job.hpp"
#include "harness/run/store/record_store.hpp"

namespace routebench {

/// A record that stands for a run.
struct FoundRecord {
    /// Without its trace, routes and output.
    Record record{};
    std::filesystem::path file{};
    /// Whether making the run again would give the same.
    bool fresh = false;
    /// Whether the solver has only gained or lost parameters since, so that nothing will have its key again.
    bool has_extinct_key = false;
    /// In how many ways its solver's identity differs from the run's.
    std::size_t differences = 0;
};

/// Finds a run's record where its key alone does not. These stand for the run too:
/// - one that was made before the solver gained a parameter or a default changed, which is stale;
/// - one that finished well within lower limits, unless the solver plans by its limit;
/// - one that the same program made under another label, or with other patterns for its statistics;
/// - one that was shelved when another program took its key.
class RecordSearch {
public:
    /// The store must outlive this object. Its files are looked at on the first search.
    explicit RecordSearch(const RecordStore& store) : store_(store) {}

    /// A fresh record if there is one, and else the nearest stale one. `given` has the parameters under
    /// `set`. Searches for one instance should follow each other.
    [[nodiscard]] std::optional<FoundRecord> find(const Job& job, const Assignment& given);

private:
    /// The records of the job's instance and seed that a solver of its name, or its files, made.
    [[nodiscard]] std::vector<const FoundRecord*> candidates(const Job& job);
    /// Nothing if the candidate does not stand for the job's run.
    [[nodiscard]] std::optional<FoundRecord> as_record_of(const FoundRecord& candidate, const Job& job,
                                                          const Assignment& given) const;

    const RecordStore& store_;
    std::optional<std::multimap<std::uint64_t, std::filesystem::path>> files_;
    /// The candidates that have been read for `instance_`.
    std::map<std::filesystem::path, FoundRecord> loaded_;
    std::string instance_;
};

/// As is_fresh(), but not if the run was killed sooner than the job's grace allows.
bool is_fresh_for(const Record& record, const Job& job);

}  // namespace routebench
