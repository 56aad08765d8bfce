#include "harness/slurm/slurm_backend.hpp"

#include <algorithm>
#include <chrono>
#include <iterator>
#include <map>
#include <random>
#include <set>
#include <thread>

#include <fmt/format.h>

#include "harness/run/interrupt_guard.hpp"
#include "harness/slurm/pacing.hpp"
#include "harness/slurm/slurm_batch.hpp"
#include "support/sha256.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

/// A record that another machine wrote may take a while to show on a network file system.
/// The wait doubles with each loss, so that all of them outlast NFS's usual minute.
constexpr double seconds_for_a_record = 2;
/// How long Slurm may fail, once it has worked, before we stop.
constexpr double seconds_of_patience = 600;
/// A controller that catches up may answer squeue before it gets to the request of an sbatch that has ended.
constexpr std::chrono::seconds time_for_a_late_submission{2};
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
          quota_(settings.max_jobs),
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
            collect_records();
            if (!open_.empty() && is_time_for_the_queue()) {
                attend_to_queue();
            }
            remove_finished_batches();
            show_running();
            if (!open_.empty()) {
                InterruptGuard::pause(seconds_between_looks_at_records(quiet_.seconds()));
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

    enum class Submission { accepted, too_many, failed };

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
            if (InterruptGuard::interrupted()) {
                return false;
            }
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

    /// Takes the records that have appeared, which costs the controller nothing.
    void collect_records() {
        // NFS remembers that a file was missing until its folder is opened again.
        std::error_code ignored;
        const fs::directory_iterator refreshed(batches_.parent_path() / "runs", ignored);
        std::erase_if(followed_, [&](const auto& entry) { return take_record(entry.first); });
    }

    [[nodiscard]] bool is_time_for_the_queue() const {
        return !since_listing_ ||
               since_listing_->seconds() >=
                   seconds_between_looks_at_queue(age_.seconds(), quiet_.seconds(), followed_.empty());
    }

    /// Notices lost tasks, and fills the places that have come free.
    void attend_to_queue() {
        const bool is_first = !listing_.has_worked;
        const bool is_listed =
            ask(listing_, [&] { queue_ = SlurmClient::queue(name_prefix_, InterruptGuard::interrupted); });
        since_listing_ = Stopwatch();
        if (!is_listed) {
            return;
        }
        unconfirmed_batch_.clear();
        const std::set<std::size_t> present = follow_queue();
        if (is_first && !present.empty()) {
            submitting_.has_worked = true;
            log_ << fmt::format("{} runs are still in Slurm's queue, and are picked up.\n", present.size());
        }
        for (auto entry = followed_.begin(); entry != followed_.end();) {
            entry = !present.contains(entry->first) && settle(entry->first, entry->second)
                        ? followed_.erase(entry)
                        : std::next(entry);
        }
        fill_queue();
    }

    void fill_queue() {
        std::size_t queued = queue_.size();
        quota_.reconsider(age_.seconds());
        while (quota_.room(queued) > 0 && !waiting_.empty() && !InterruptGuard::interrupted()) {
            const std::vector<std::size_t> chosen =
                choose(std::min(quota_.room(queued), client_.largest_array()));
            const Submission submission = chosen.empty() ? Submission::accepted : submit(chosen);
            if (submission == Submission::accepted) {
                queued += chosen.size();
                continue;
            }
            waiting_.insert(chosen.begin(), chosen.end());
            if (submission == Submission::failed) {
                return;
            }
            quota_.note_refusal(queued, chosen.size(), age_.seconds());
            if (queued == 0 && chosen.size() == 1) {
                tell_once("Slurm takes no further job of yours for now, so the runs wait here.");
                return;
            }
        }
    }

    void show_running() const {
        std::vector<RunningJob> running;
        for (const auto& [job, task] : followed_) {
            if (task.since_started && !task.since_gone) {
                running.push_back({job, task.since_started->seconds()});
            }
        }
        if (callbacks_.on_tick) {
            callbacks_.on_tick(running);
        }
    }

    [[nodiscard]] std::string batch_of(const QueuedTask& task) const {
        return task.job_name.substr(name_prefix_.size());
    }

    /// The key of a task's run, or "" if its batch is gone.
    std::string key_of_task(const QueuedTask& task) {
        const std::string batch = batch_of(task);
        if (!keys_.contains(batch)) {
            keys_[batch] = keys_in_batch(batches_ / batch);
        }
        const std::vector<std::string>& keys = keys_[batch];
        return task.index < keys.size() ? keys[task.index] : "";
    }

    /// The open run that a task makes, if any.
    std::optional<std::size_t> job_of(const QueuedTask& task) {
        const auto found = open_.find(key_of_task(task));
        return found == open_.end() ? std::nullopt : std::optional(found->second);
    }

    /// Returns the runs that are in the queue, whoever submitted them.
    std::set<std::size_t> follow_queue() {
        std::set<std::size_t> present;
        for (const QueuedTask& task : queue_) {
            const std::optional<std::size_t> job = job_of(task);
            if (!job) {
                continue;
            }
            present.insert(*job);
            waiting_.erase(*job);
            Followed& followed = followed_[*job];
            followed = {
                batch_of(task), task.index,
                task.running ? followed.since_started.value_or(Stopwatch()) : std::optional<Stopwatch>()};
            if (task.reason.ends_with("requeued held") || task.reason == "JobHoldMaxRequeue") {
                // Slurm holds such a task for good. Once cancelled, it counts as lost.
                Patience patience{true};
                ask(patience, [&] { SlurmClient::cancel({task.id}, InterruptGuard::interrupted); });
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
            recorded_.insert(key_of(run));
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

    /// Takes the next runs that still have to be made from those that wait.
    std::vector<std::size_t> choose(std::size_t most) {
        std::vector<std::size_t> chosen;
        while (chosen.size() < most && !waiting_.empty()) {
            const std::size_t job = waiting_.extract(waiting_.begin()).value();
            if (callbacks_.claim && callbacks_.claim(job) == Claim::done) {
                open_.erase(key_of(jobs_.at(job).identity));
            } else if (!take_record(job)) {
                chosen.push_back(job);
            }
        }
        return chosen;
    }

    Submission submit(const std::vector<std::size_t>& chosen) {
        std::vector<SlurmTask> tasks;
        tasks.reserve(chosen.size());
        for (const std::size_t job : chosen) {
            tasks.push_back({jobs_.at(job), replaces_[job]});
        }
        std::random_device random;
        const std::string batch = fmt::format("{:08x}{:08x}", random(), random());
        const std::vector<std::string> script = write_batch(batches_ / batch, tasks);
        keys_[batch] = keys_in_batch(batches_ / batch);
        // While our own jobs are in the queue, a refusal may be a site's own limit on them.
        submitting_.failing = followed_.empty() ? submitting_.failing : std::nullopt;
        bool too_many = false;
        const bool answered = ask(submitting_, [&] {
            try {
                client_.submit(name_prefix_ + batch, script, tasks.size(), limits_of_array(tasks),
                               batches_ / batch, InterruptGuard::interrupted);
            } catch (const TooManyJobs& limit) {
                too_many = true;
                tell_once(fmt::format(
                    "The site limits your jobs in the queue ({}), so fewer are submitted at a time.",
                    limit.what()));
            }
        });
        if (!answered) {
            unconfirmed_batch_ = batch;
            return Submission::failed;
        }
        if (too_many) {
            return Submission::too_many;
        }
        submitted_.insert(chosen.begin(), chosen.end());
        for (std::size_t index = 0; index < chosen.size(); ++index) {
            followed_[chosen[index]] = {batch, index};
        }
        return Submission::accepted;
    }

    void remove_finished_batches() {
        std::set<std::string> needed{unconfirmed_batch_};
        for (const QueuedTask& task : queue_) {
            if (!recorded_.contains(key_of_task(task))) {
                needed.insert(batch_of(task));
            }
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

    /// Returns the tasks' ids.
    std::vector<std::string> cancel_queued(const SlurmClient::Abandon& abandon) {
        std::vector<std::string> ids;
        for (const QueuedTask& task : SlurmClient::queue(name_prefix_, abandon)) {
            if (job_of(task)) {
                // Those that wait go first, or they would start in the places of the others.
                ids.insert(task.running ? ids.end() : ids.begin(), task.id);
            }
        }
        SlurmClient::cancel(ids, abandon);
        return ids;
    }

    void cancel_all() {
        const auto is_interrupted_again = [signals = InterruptGuard::count()] {
            return InterruptGuard::count() > signals;
        };
        log_ << "Cancelling the jobs. A second Ctrl-C leaves them in the queue.\n";
        std::set<std::string> ids;
        std::ranges::copy(cancel_queued(is_interrupted_again), std::inserter(ids, ids.end()));
        if (!unconfirmed_batch_.empty()) {
            std::this_thread::sleep_for(time_for_a_late_submission);
            std::ranges::copy(cancel_queued(is_interrupted_again), std::inserter(ids, ids.end()));
        }
        log_ << fmt::format("{} jobs are cancelled.\n", ids.size());
        for (const auto& entry : followed_) {
            take_record(entry.first);
        }
    }

    const JobList& jobs_;
    std::vector<std::string> replaces_;
    bool keep_stale_;
    QueueQuota quota_;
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
    /// The keys of the runs whose records have been taken. Their tasks may linger in `queue_`.
    std::set<std::string> recorded_;
    /// As it was last listed.
    std::vector<QueuedTask> queue_;
    /// A submission that timed out may have gone through, so its batch stays until the queue has been seen.
    std::string unconfirmed_batch_;
    Stopwatch age_;
    /// Since a run last ended or was lost.
    Stopwatch quiet_;
    std::optional<Stopwatch> since_listing_;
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
