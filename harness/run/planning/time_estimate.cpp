#include "harness/run/planning/time_estimate.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "harness/run/machine.hpp"
#include "harness/run/progress_display.hpp"
#include "support/csv.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// Without earlier times, an estimate is shown if the graces add so much to the limits.
constexpr double share_worth_telling = 0.25;
constexpr double seconds_worth_telling = 60;

/// By instance, options and label. Infinite for a run that timed out.
using ReferenceTimes = std::map<std::array<std::string, 3>, double>;

ReferenceTimes read_reference_times(const Config& config) {
    ReferenceTimes times;
    try {
        const CsvFile file = CsvFile::parse(TextFile::read(reference_folder() / config.name / "runs.csv"));
        const auto field = [&](const std::vector<std::string>& row, std::string_view heading) {
            return row[file.column(heading)];
        };
        for (const std::vector<std::string>& row : file.rows) {
            times[{field(row, "instance"), field(row, "options"), field(row, "label")}] =
                field(row, "status") == to_string(Status::time_limit)
                    ? infinity
                    : parse_number(field(row, "seconds")).value_or(infinity);
        }
    } catch (const InputError&) {
        // A user's config has no reference results.
    }
    return times;
}

/// Infinite if it timed out.
std::optional<double> earlier_seconds(const Plan& plan, std::size_t index, const ReferenceTimes& reference) {
    const Results& results = plan.results();
    if (const Record* record = results.records[index].get();
        record != nullptr && !is_failure(record->status)) {
        return record->status == Status::time_limit ? infinity : record->seconds;
    }
    const Results::Position at = results.position(index);
    const InstanceEntry& instance = results.instances[at.instance];
    for (const std::string& name : {instance.identity.name, instance.public_name}) {
        const auto found = reference.find(
            {name, describe(instance.identity.options), results.solvers[at.solver].full_label()});
        if (found != reference.end()) {
            return found->second;
        }
    }
    return std::nullopt;
}

/// When the last run ends, if each starts as soon as one of `parallel` places is free.
double makespan(const std::vector<double>& seconds, std::size_t parallel) {
    std::multiset<double> ends;
    for (const double one : seconds) {
        ends.insert(one + (ends.size() < parallel ? 0 : ends.extract(ends.begin()).value()));
    }
    return ends.empty() ? 0 : *ends.rbegin();
}

}  // namespace

TimeEstimate::TimeEstimate(const Config& config, const Plan& plan, const std::vector<PendingRun>& pending,
                           std::size_t parallel)
    : runs(pending.size()) {
    const ReferenceTimes reference = pending.empty() ? ReferenceTimes() : read_reference_times(config);
    std::map<std::size_t, double> expected;
    for (const PendingRun& run : pending) {
        const std::optional<double> before = earlier_seconds(plan, run.places.front(), reference);
        timed_before += before ? 1U : 0U;
        for (const std::size_t index : run.places) {
            expected[index] = before.value_or(infinity);
        }
    }
    const std::set<std::size_t> dropped =
        plan.giving_up().in_all_series(plan.results(), [&](std::size_t index) {
            return expected.contains(index) ? expected[index] >= plan.limits(index).seconds
                                            : plan.has_timed_out(index);
        });
    std::vector<double> longest;
    std::vector<double> likely;
    for (const PendingRun& run : pending) {
        const std::size_t index = run.places.front();
        longest.push_back(plan.job(index).longest_seconds_if_idle());
        if (run.is_among(dropped)) {
            ++given_up;
        } else {
            likely.push_back(std::min(expected[index], plan.limits(index).seconds));
        }
    }
    longest_seconds = makespan(longest, parallel);
    expected_seconds = makespan(likely, parallel);
}

TimeEstimate& TimeEstimate::operator+=(const TimeEstimate& other) {
    longest_seconds += other.longest_seconds;
    expected_seconds += other.expected_seconds;
    runs += other.runs;
    timed_before += other.timed_before;
    given_up += other.given_up;
    return *this;
}

std::string TimeEstimate::expectation() const {
    if (timed_before == 0 && given_up == 0 &&
        longest_seconds < expected_seconds * (1 + share_worth_telling) + seconds_worth_telling) {
        return "";
    }
    std::string basis = "if every run takes its whole limit";
    if (timed_before > 0) {
        basis =
            timed_before == runs
                ? "going by earlier times"
                : fmt::format("going by earlier times of {} runs, and if the others time out", timed_before);
    }
    return fmt::format("Estimate: about {}, {}{}.\n", duration_text(std::max(expected_seconds, 1.0)), basis,
                       given_up == 0 ? "" : fmt::format("; {} runs would be given up", given_up));
}

std::string overview(const Config& config, const Plan& plan, const PendingRuns& pending,
                     std::size_t parallel) {
    const Results& results = plan.results();
    const std::size_t planned = results.records.size() - results.not_planned.size();
    const std::size_t to_make = pending.runs.size();
    std::string text = fmt::format("{} runs: {} done, {} to make", planned, pending.done, to_make);
    if (const std::size_t twins = planned - pending.done - pending.elsewhere - pending.given_up - to_make;
        twins > 0) {
        text += fmt::format(", and {} the same as one of those", twins);
    }
    if (const auto replaced =
            std::ranges::count_if(pending.runs, [](const PendingRun& run) { return !run.replaces.empty(); });
        replaced > 0) {
        text += fmt::format(
            " ({} of them again: another build or program made their records, or --retry asks for it)",
            replaced);
    }
    if (pending.elsewhere > 0) {
        text += fmt::format(", {} left to other shards", pending.elsewhere);
    }
    if (pending.given_up > 0) {
        text += fmt::format(", {} given up after time-outs on smaller instances (--time-limit makes all)",
                            pending.given_up);
    }
    if (to_make == 0) {
        return text + ".\n";
    }
    double limit = 0;
    double grace = 0;
    bool may_wait = false;
    for (const PendingRun& run : pending.runs) {
        const Job job = plan.job(run.places.front());
        limit = std::max(limit, job.identity.limits.seconds);
        grace = std::max(grace, job.longest_seconds_if_idle() - job.identity.limits.seconds);
        may_wait = may_wait || job.longest_seconds() > job.longest_seconds_if_idle();
    }
    const TimeEstimate estimate(config, plan, pending.runs, parallel);
    const bool limits_differ = std::ranges::any_of(
        pending.runs, [&](const PendingRun& run) { return plan.limits(run.places.front()).seconds < limit; });
    return fmt::format(
        "{}. With {} at a time and {}{} s each, and {:g} s for a late kill, that takes at most {}{}.\n{}",
        text, parallel, limits_differ ? "up to " : "", limit, grace, duration_text(estimate.longest_seconds),
        may_wait ? " on an idle machine" : "", estimate.expectation());
}

void CollectionOverview::add(const Config& config, const Plan& plan) {
    const std::size_t parallel = parallel_runs(config, options_);
    parallel_ = configs_++ == 0 ? parallel : parallel_;
    for (std::size_t index = 0; index < plan.results().records.size(); ++index) {
        if (plan.is_planned(index)) {
            (plan.results().given_up.contains(index) ? given_up_ : all_)
                .insert(key_of(plan.job(index).identity));
        }
    }
    std::vector<PendingRun> pending = PendingRuns(plan, options_).runs;
    std::erase_if(pending, [&](const PendingRun& run) { return !to_make_.insert(run.key).second; });
    estimate_ += TimeEstimate(config, plan, pending, parallel);
}

std::string CollectionOverview::text() const {
    std::set<std::string> known = all_;
    known.insert(to_make_.begin(), to_make_.end());
    const auto given_up = static_cast<std::size_t>(
        std::ranges::count_if(given_up_, [&](const std::string& key) { return !known.contains(key); }));
    return fmt::format(
        "{} configs with {} runs: {} {}, {} to make{}. With {} at a time, that takes at most {}.\n{}",
        configs_, known.size() + given_up, known.size() - to_make_.size(),
        options_.shard.count > 1 ? "done or left to other shards" : "done", to_make_.size(),
        given_up == 0 ? "" : fmt::format(", {} given up", given_up), parallel_,
        duration_text(estimate_.longest_seconds), estimate_.expectation());
}

}  // namespace routebench
