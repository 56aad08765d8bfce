#include "analysis/records/comparison.hpp"

#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/records/parameter_history.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

enum class Direction { better, worse, other };

/// Higher is better. The statuses of finished runs that prove nothing are alike.
int rank_of(Status status) {
    if (is_finished(status)) {
        return status == Status::optimal || status == Status::infeasible ? 3 : 2;
    }
    return is_failure(status) ? 0 : 1;
}

std::string compared_text(const std::optional<Cost>& value) {
    return value ? in_full(*value) : "–";
}

class Comparer {
public:
    explicit Comparer(const Thresholds& thresholds) : thresholds_(thresholds) {
        changes_.table.title = "Changes";
        for (const char* const heading : {"Run", "What", "Before", "After", "Verdict"}) {
            changes_.table.columns.push_back({.heading = heading});
        }
    }

    void compare(const RunOutline& before, const RunOutline& after) {
        ++pairs_;
        if (before.status != after.status) {
            const int gain = rank_of(after.status) - rank_of(before.status);
            const bool opposed = gain == 0 && rank_of(after.status) == rank_of(Status::optimal);
            add(before, "status", to_string(before.status), to_string(after.status),
                gain < 0 || opposed ? Direction::worse
                : gain > 0          ? Direction::better
                                    : Direction::other);
        }
        const bool finished = is_finished(before.status) && is_finished(after.status);
        const bool proven = before.status == Status::optimal && after.status == Status::optimal;
        // How far an unfinished run gets depends on the clock.
        const auto judge = [&](bool weaker) {
            return !finished ? Direction::other : weaker ? Direction::worse : Direction::better;
        };
        if (differ(before.lower_bound, after.lower_bound)) {
            add(before, "lower_bound", compared_text(before.lower_bound), compared_text(after.lower_bound),
                judge(after.lower_bound < before.lower_bound));
        }
        if (differ(before.upper_bound, after.upper_bound)) {
            add(before, "upper_bound", compared_text(before.upper_bound), compared_text(after.upper_bound),
                judge(proven ||
                      after.upper_bound.value_or(infinity) > before.upper_bound.value_or(infinity)));
        }
        const auto [shorter, longer] = std::minmax(before.seconds, after.seconds);
        if (finished && longer > shorter * thresholds_.time_factor &&
            longer - shorter > thresholds_.time_seconds) {
            add(before, "seconds", fmt::format("{:.3f}", before.seconds),
                fmt::format("{:.3f}", after.seconds), judge(after.seconds > before.seconds));
        }
    }

    void add(const RunOutline& run, std::string_view what, std::string_view before, std::string_view after,
             Direction direction) {
        constexpr std::array<std::string_view, 3> verdicts{"better", "worse", "changed"};
        const std::array<std::string_view, 5> cells{run.name, what, before, after,
                                                    verdicts.at(static_cast<std::size_t>(direction))};
        for (std::size_t column = 0; column < cells.size(); ++column) {
            changes_.table.columns[column].cells.push_back({std::string(cells.at(column))});
        }
        ++changes_.count;
        changes_.worse += direction == Direction::worse ? 1U : 0U;
    }

    Changes conclude() && {
        changes_.table.notes = {fmt::format("{} runs compared: {} changes, {} of them for the worse.", pairs_,
                                            changes_.count, changes_.worse)};
        return std::move(changes_);
    }

private:
    [[nodiscard]] bool differ(const std::optional<Cost>& before, const std::optional<Cost>& after) const {
        if (!before || !after) {
            return before.has_value() != after.has_value();
        }
        return std::abs(*after - *before) > thresholds_.value_share * std::max(1.0, std::abs(*before));
    }

    const Thresholds& thresholds_;
    Changes changes_;
    std::size_t pairs_ = 0;
};

using Runs = std::vector<const RunOutline*>;

Runs in_order(const std::vector<RunOutline>& runs) {
    Runs ordered(runs.size());
    std::ranges::transform(runs, ordered.begin(), [](const RunOutline& run) { return &run; });
    std::ranges::sort(ordered, {}, [](const RunOutline* run) { return std::tie(run->name, run->key); });
    return ordered;
}

/// Compares the runs that are alone on their side with some value of `key`, and takes them out.
void pair_by(std::string RunOutline::*key, Runs& before, Runs& after, Comparer& comparer) {
    std::map<std::string_view, std::array<Runs, 2>> groups;
    for (const RunOutline* run : before) {
        groups[run->*key][0].push_back(run);
    }
    for (const RunOutline* run : after) {
        groups[run->*key][1].push_back(run);
    }
    const auto is_paired = [&](const RunOutline* run) {
        const std::array<Runs, 2>& sides = groups.at(run->*key);
        return sides[0].size() == 1 && sides[1].size() == 1;
    };
    for (const RunOutline* run : before) {
        if (is_paired(run)) {
            comparer.compare(*run, *groups.at(run->*key)[1].front());
        }
    }
    std::erase_if(before, is_paired);
    std::erase_if(after, is_paired);
}

}  // namespace

RunOutline::RunOutline(const Record& record, std::string its_key)
    : key(std::move(its_key)),
      rough_key(fmt::format("{} {} {} {}", record.run.instance.sha256, describe(record.run.instance.options),
                            record.run.solver.name, record.run.seed)),
      name(fmt::format("{} on {}, seed {} [{:.8}]", record.run.solver.name,
                       trim(record.run.instance.name + ' ' + describe(record.run.instance.options)),
                       record.run.seed, key)),
      status(record.status),
      lower_bound(record.lower_bound),
      upper_bound(record.upper_bound),
      seconds(record.seconds),
      settings_key(fmt::format("{} {} {}", rough_key, preset_beyond_defaults(record.run.solver),
                               describe(changed_parameters(record.run.solver)))),
      settings_and_limits_key(
          fmt::format("{} {} {}", settings_key, record.run.limits.seconds, record.run.limits.memory_mb)) {}

Changes compare_runs(const std::vector<RunOutline>& before, const std::vector<RunOutline>& after,
                     const Thresholds& thresholds) {
    Comparer comparer(thresholds);
    Runs left = in_order(before);
    Runs right = in_order(after);
    for (const auto key : {&RunOutline::key, &RunOutline::settings_and_limits_key, &RunOutline::settings_key,
                           &RunOutline::rough_key}) {
        pair_by(key, left, right, comparer);
    }
    for (const RunOutline* run : left) {
        comparer.add(*run, "status", to_string(run->status), "not run", Direction::worse);
    }
    for (const RunOutline* run : right) {
        comparer.add(*run, "status", "not run", to_string(run->status),
                     is_failure(run->status) ? Direction::worse : Direction::other);
    }
    return std::move(comparer).conclude();
}

}  // namespace routebench
