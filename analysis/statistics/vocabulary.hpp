#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "analysis/published/published_figures.hpp"
#include "analysis/records/results.hpp"
#include "analysis/statistics/formula.hpp"

namespace routebench {

/// A value of another solver's run on the same instance and seed.
struct BorrowedValue {
    /// A full label.
    std::string solver{};
    Formula value;
    bool includes_unfinished = false;
};

/// What one run contributes to a cell or a claim.
struct Observation {
    /// Absent if the run has not been made.
    std::optional<Status> status{};
    std::optional<double> value{};
    /// The config gave up on it, so it will not be made.
    bool given_up = false;

    [[nodiscard]] bool has_finished() const { return status && is_finished(*status); }
    [[nodiscard]] bool has_failed() const { return status && is_failure(*status); }
};

/// The names that a table's formulas may use, and their values for one run.
struct Vocabulary {
    PublishedFigures published{};
    /// The table's own names: for each, a formula by family, with "*" for any other family.
    std::map<std::string, std::map<std::string, Formula>> definitions{};
    std::map<std::string, BorrowedValue> borrowed{};

    [[nodiscard]] std::vector<std::string> names() const;
    [[nodiscard]] bool knows(const std::string& name) const;
    /// Whether the name is free, or is a score's that no definition uses, this one included.
    [[nodiscard]] bool may_define(const std::string& name,
                                  const std::map<std::string, Formula>& by_family) const;
    /// Throws InputError, with the nearest valid name, if the formula uses one that means nothing.
    void check(const Formula& formula) const;

    /// The names that are left when each definition is replaced by its formulas.
    [[nodiscard]] std::set<std::string> basic_names(const Formula& formula) const;
    /// Whether it needs a run, and not just an instance.
    [[nodiscard]] bool needs_record(const Formula& formula) const;
    /// Whether it penalises a run that crashed. Otherwise the value of such a run says nothing.
    [[nodiscard]] bool scores_failure(const Formula& formula) const;
    [[nodiscard]] bool is_time(const Formula& formula) const;
    /// Whether all that it takes from a run is settled once the root node is.
    [[nodiscard]] bool is_of_root(const Formula& formula) const;

    /// `record` may be null. Borrowed names have no value.
    [[nodiscard]] std::optional<double> evaluate(const Formula& formula, const InstanceEntry& instance,
                                                 const Record* record) const;
    /// For the run at an index of `results.records`. While a run that it borrows from is unfinished, it has
    /// that run's status and no value.
    [[nodiscard]] Observation observe(const Formula& formula, const Results& results, std::size_t run) const;

private:
    [[nodiscard]] std::optional<double> evaluate(const Formula& formula, const InstanceEntry& instance,
                                                 const Record* record, double time_limit,
                                                 const Formula::Lookup& borrow) const;
};

/// A formula, and what tells whether a run that was stopped had reached its final value.
class RunObserver {
public:
    /// Keeps references to all three.
    RunObserver(const Vocabulary& vocabulary, const Formula& value,
                const std::optional<Formula>& finished_if);

    /// A stopped run whose value is final is observed as finished. A failed run has a value only if the
    /// formula scores the failure.
    [[nodiscard]] Observation observe(const Results& results, std::size_t run) const;

private:
    const Vocabulary& vocabulary_;
    const Formula& value_;
    const std::optional<Formula>& finished_if_;
    bool is_of_root_;
    bool scores_failure_;
};

}  // namespace routebench
