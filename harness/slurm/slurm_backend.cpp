#include "harness/slurm/slurm_backend.hpp"

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include <fmt/format.h>

#include "harness/run/interrupt_guard.hpp"
#include "harness/slurm/slurm_batch.hpp"
#include "support/sha256.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

/// The queue is asked less often the longer nothing has ended, since every user shares the controller.
constexpr double shortest_pause = 0.5;
constexpr double longest_pause = 20;
constexpr double pause_per_quiet_second = 0.2;
/// A record that another machine wrote may take a while to show on a network file system.
/// The wait doubles with each loss, so that all of them outlast NFS's usual minute.
constexpr double seconds_for_a_record = 2;
/// How long Slurm may fail, once it has worked, before we stop.
constexpr double seconds_of_patience = 600;
constexpr std::size_t folder_digits = 12;
const std::set<std::string> usual_reasons{"",          "None",      "Priority",
                                          "Resources", "BeginTime", "JobArrayTaskLimit"};

/// An array has one time limit, which its longest task must fit. The usual grace is within what Slurm gets to
/// spare, and a task has its core to itself.
Limits limits_of_array(const std::vector<SlurmTask>& tasks) {
    Limits limits = tasks.front().job.identity.limits;
    for (const SlurmTask& task : tasks) {
        limits.seconds = std::max({limits.seconds, task.job.identity.limits.seconds,
                                   task.job.longest_seconds_if_idle() - Limits().grace_seconds});
    }
    return limits;
}

class SlurmBackend {
public:
    SlurmBackend(const JobList& jobs, std::vector<std::string> replaces, const SlurmSettings& settings,
                 const ExperimentOptions& options, const BackendCallbacks& callbacks, std::ostream& log)
        : jobs_(jobs),
          replaces_(std::move(replaces)),
          keep_stale_(options.keep_stale),
          max_jobs_(settings.max_jobs),
          client_(settings, log),
          batches_(fs::weakly_canonical(fs::absolute(options.output_folder)) / "slurm"),
          name_prefix_(fmt::format("routebench-{}-", sha256(batches_.string()).substr(0, folder_digits))),
          store_(options.output_folder, log),
          callbacks_(callbacks),
          log_(log) {
        for (std::size_t job = 0; job < jobs.count; ++job) {
            open_[key_of(jobs.at(job).identity)] = job;
            waiting_.insert(job);
        }
    }

    ExitStatus run() {
        const InterruptGuard guard;
        while (!open_.empty() && !InterruptGuard::interrupted()) {
            take_turn();
            if (!open_.empty()) {
                InterruptGuard::pause(
                    std::clamp(pause_per_quiet_second * quiet_.seconds(), shortest_pause, longest_pause));
            }
        }
        if (InterruptGuard::signal() == SIGINT) {
            try {
                cancel_all();
            } catch (const std::runtime_error& error) {
                log_ << fmt::format(
                    "warning: the jobs are not cancelled, and the same command picks them up: {}\n",
                    error.what());
            }
        } else if (InterruptGuard::interrupted()) {
            log_ << "The jobs in Slurm's queue go on, and the same command picks them up.\n";
        } else if (!given_up_.empty()) {
            log_ << fmt::format(
                "error: the jobs of {} runs ended {} times without a record. The nodes must share the output "
                "folder and this program; {} may say more.\n",
                given_up_.size(), most_lost_jobs, given_up_.front().string());
            return ExitStatus::failed;
        }
        return InterruptGuard::interrupted() ? ExitStatus::interrupted : ExitStatus::done;
    }

private:
    struct Followed {
        std::string batch;
        std::size_t index = 0;
        std::optional<Stopwatch> since_started{};
        std::optional<Stopwatch> since_gone{};
    };

    /// With one kind of request.
    struct Patience {
        bool has_worked = false;
        std::optional<Stopwatch> failing{};
    };

    /// Asks Slurm, and bears with it for a while if it has worked before.
    template <typename Request>
    bool ask(Patience& patience, const Request& request) {
        try {
            request();
            patience = {true};
            return true;
        } catch (const std::runtime_error& error) {
            patience.failing = patience.failing.value_or(Stopwatch());
            if (!patience.has_worked || patience.failing->seconds() > seconds_of_patience) {
                throw;
            }
            tell_once(fmt::format("warning: {}; trying again", error.what()));
            return false;
        }
    }

    void tell_once(const std::string& message) {
        if (told_.insert(message).second) {
            log_ << message << '\n';
        }
    }

    void take_turn() {
        const bool is_first = !listing_.has_worked;
        std::vector<QueuedTask> queue;
        if (!ask(listing_, [&] { queue = SlurmClient::queue(name_prefix_); })) {
            return;
        }
        const std::set<std::size_t> present = follow(queue);
        if (is_first && !present.empty()) {
            submitting_.has_worked = true;
            log_ << fmt::format("{} runs are still in Slurm's queue, and are picked up.\n", present.size());
        }
        // NFS remembers that a file was missing until its folder is opened again.
        std::error_code ignored;
        const fs::directory_iterator refreshed(batches_.parent_path() / "runs", ignored);
        std::vector<RunningJob> running;
        for (auto entry = followed_.begin(); entry != followed_.end();) {
            const auto& [job, task] = *entry;
            if (present.contains(job) && task.since_started) {
                running.push_back({job, task.since_started->seconds()});
            }
            entry = !present.contains(job) && settle(job, entry->second) ? followed_.erase(entry)
                                                                         : std::next(entry);
        }
        remove_finished_batches(queue);
        for (std::size_t queued = queue.size(); queued < max_jobs_ && !waiting_.empty();) {
            const std::optional<std::size_t> submitted =
                submit(std::min(max_jobs_ - queued, client_.largest_array()));
            queued = submitted && !InterruptGuard::interrupted() ? queued + *submitted : max_jobs_;
        }
        if (callbacks_.on_tick) {
            callbacks_.on_tick(running);
        }
    }

    /// The open run that a task makes, if any.
    std::optional<std::size_t> job_of(const QueuedTask& task) {
        const std::string batch = task.job_name.substr(name_prefix_.size());
        if (!keys_.contains(batch)) {
            keys_[batch] = keys_in_batch(batches_ / batch);
        }
        const std::vector<std::string>& keys = keys_[batch];
        const auto found = task.index < keys.size() ? open_.find(keys[task.index]) : open_.end();
        return found == open_.end() ? std::nullopt : std::optional(found->second);
    }

    /// Returns the runs that are in the queue, whoever submitted them.
    std::set<std::size_t> follow(const std::vector<QueuedTask>& queue) {
        std::set<std::size_t> present;
        for (const QueuedTask& task : queue) {
            const std::optional<std::size_t> job = job_of(task);
            if (!job) {
                continue;
            }
            present.insert(*job);
            waiting_.erase(*job);
            Followed& followed = followed_[*job];
            followed = {
                task.job_name.substr(name_prefix_.size()), task.index,
                task.running ? followed.since_started.value_or(Stopwatch()) : std::optional<Stopwatch>()};
            if (task.reason.ends_with("requeued held") || task.reason == "JobHoldMaxRequeue") {
                // Slurm holds such a task for good. Once cancelled, it counts as lost.
                Patience patience{true};
                ask(patience, [&] { SlurmClient::cancel({task.id}); });
            } else if (!usual_reasons.contains(task.reason)) {
                tell_once(fmt::format("Slurm keeps jobs waiting: {}.", task.reason));
            }
        }
        return present;
    }

    bool take_record(std::size_t job) {
        const Job wanted = jobs_.at(job);
        const RunIdentity& run = wanted.identity;
        std::optional<Record> record = store_.load_successor(run, replaces_[job]);
        if (record && !keep_stale_ && !submitted_.contains(job) && !is_fresh(*record, *wanted.solver)) {
            // An earlier harness's task made it, before the solver changed.
            replaces_[job] = stamp_of(&*record);
        } else if (record) {
            open_.erase(key_of(run));
            quiet_ = {};
            callbacks_.on_record(job, std::move(*record));
            return true;
        }
        return false;
    }

    /// For a task that has left the queue. Returns false while its record may still turn up.
    bool settle(std::size_t job, Followed& task) {
        if (take_record(job)) {
            return true;
        }
        task.since_gone = task.since_gone.value_or(Stopwatch());
        if (task.since_gone->seconds() < seconds_for_a_record * static_cast<double>(1U << losses_[job])) {
            return false;
        }
        quiet_ = {};
        const RunIdentity run = jobs_.at(job).identity;
        if (++losses_[job] < most_lost_jobs) {
            log_ << fmt::format("The job of {} on {} ended without a record, and is submitted again.\n",
                                run.solver.name, run.instance.name);
            waiting_.insert(job);
        } else {
            open_.erase(key_of(run));
            given_up_.push_back(task_log(batches_ / task.batch, task.index));
        }
        return true;
    }

    /// Returns how many it has submitted, or nothing if Slurm refuses for now.
    std::optional<std::size_t> submit(std::size_t most) {
        std::vector<std::size_t> chosen;
        std::vector<SlurmTask> tasks;
        while (chosen.size() < most && !waiting_.empty()) {
            const std::size_t job = waiting_.extract(waiting_.begin()).value();
            if (callbacks_.claim && callbacks_.claim(job) == Claim::done) {
                open_.erase(key_of(jobs_.at(job).identity));
            } else if (!take_record(job)) {
                chosen.push_back(job);
                tasks.push_back({jobs_.at(job), replaces_[job]});
            }
        }
        if (tasks.empty()) {
            return 0;
        }
        std::random_device random;
        const std::string batch = fmt::format("{:08x}{:08x}", random(), random());
        const std::vector<std::string> script = write_batch(batches_ / batch, tasks);
        // A request that timed out may have gone through, so the batch stays until the queue has been seen.
        keys_[batch] = keys_in_batch(batches_ / batch);
        // While our own jobs fill the user's quota, a refusal is no failure of Slurm's.
        submitting_.failing = followed_.empty() ? submitting_.failing : std::nullopt;
        if (!ask(submitting_, [&] {
                client_.submit(name_prefix_ + batch, script, tasks.size(), limits_of_array(tasks),
                               batches_ / batch);
            })) {
            waiting_.insert(chosen.begin(), chosen.end());
            return std::nullopt;
        }
        submitted_.insert(chosen.begin(), chosen.end());
        for (std::size_t index = 0; index < chosen.size(); ++index) {
            followed_[chosen[index]] = {batch, index};
        }
        return chosen.size();
    }

    void remove_finished_batches(const std::vector<QueuedTask>& queue) {
        std::set<std::string> needed;
        for (const QueuedTask& task : queue) {
            needed.insert(task.job_name.substr(name_prefix_.size()));
        }
        for (const auto& entry : followed_) {
            needed.insert(entry.second.batch);
        }
        for (const fs::path& log : given_up_) {
            needed.insert(log.parent_path().filename().string());
        }
        std::erase_if(keys_, [&](const auto& batch) {
            std::error_code ignored;
            const bool finished = !needed.contains(batch.first);
            // Only a folder that has proven to be a batch is removed.
            if (finished && !batch.second.empty()) {
                fs::remove_all(batches_ / batch.first, ignored);
            }
            return finished;
        });
    }

    void cancel_all() {
        std::vector<std::string> ids;
        for (const QueuedTask& task : SlurmClient::queue(name_prefix_)) {
            if (job_of(task)) {
                // Those that wait go first, or they would start in the places of the others.
                ids.insert(task.running ? ids.end() : ids.begin(), task.id);
            }
        }
        SlurmClient::cancel(ids);
        log_ << fmt::format("{} jobs are cancelled.\n", ids.size());
        for (const auto& entry : followed_) {
            take_record(entry.first);
        }
    }

    const JobList& jobs_;
    std::vector<std::string> replaces_;
    bool keep_stale_;
    std::size_t max_jobs_;
    SlurmClient client_;
    fs::path batches_;
    std::string name_prefix_;
    RecordStore store_;
    const BackendCallbacks& callbacks_;
    std::ostream& log_;

    /// The runs that are neither done nor given up, by key. Each is either waiting or followed.
    std::map<std::string, std::size_t> open_;
    std::set<std::size_t> waiting_;
    std::map<std::size_t, Followed> followed_;
    /// Of the batches that have been seen, by name.
    std::map<std::string, std::vector<std::string>> keys_;
    std::map<std::size_t, std::size_t> losses_;
    std::vector<fs::path> given_up_;
    std::set<std::string> told_;
    std::set<std::size_t> submitted_;
    Stopwatch quiet_;
    Patience listing_;
    Patience submitting_;
};

}  // namespace

ExitStatus run_on_slurm(const JobList& jobs, std::vector<std::string> replaces, const SlurmSettings& settings,
                        const ExperimentOptions& options, const BackendCallbacks& callbacks,
                        std::ostream& log) {
    return SlurmBackend(jobs, std::move(replaces), settings, options, callbacks, log).run();
}

}  // namespace routebench
