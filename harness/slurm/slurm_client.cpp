#include "harness/slurm/slurm_client.hpp"

#include <cmath>

#include <fmt/format.h>
#include <re2/re2.h>
#include <unistd.h>

#include "support/input_error.hpp"
#include "support/subprocess.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// What a task needs beyond its run's limits, to start, read its instance and store its record.
constexpr double spare_minutes = 2;
constexpr double spare_mb = 256;
constexpr double seconds_per_minute = 60;

/// Variables with which a user's shell changes what squeue and scancel select, or makes sbatch wait or go
/// elsewhere, are left out.
std::vector<std::string> unfiltered(std::vector<std::string> command) {
    std::vector<std::string> words{"env"};
    for (char** variable = environ; *variable != nullptr; ++variable) {
        const std::string_view text = *variable;
        if (text.starts_with("SQUEUE_") || text.starts_with("SCANCEL_") ||
            text.starts_with("SBATCH_CLUSTERS=") || text.starts_with("SBATCH_WAIT=")) {
            words.push_back(fmt::format("--unset={}", text.substr(0, text.find('='))));
        }
    }
    if (words.size() > 1) {
        command.insert(command.begin(), words.begin(), words.end());
    }
    return command;
}

void run_sbatch(const std::vector<std::string>& command, const SlurmClient::Abandon& abandon) {
    try {
        output_unless(abandon, command);
    } catch (const std::runtime_error& error) {
        // Such as AssocMaxSubmitJobLimit, QOSMaxSubmitJobPerUserLimit and AssocGrpSubmitJobsLimit.
        if (std::string limit; RE2::PartialMatch(error.what(), R"((\w*(?:Max|Grp)SubmitJob\w*))", &limit)) {
            throw TooManyJobs(limit);
        }
        throw;
    }
}

}  // namespace

SlurmClient::SlurmClient(SlurmSettings settings, std::ostream& log)
    : settings_(std::move(settings)), log_(log) {
    std::string site;
    try {
        site = output_of({"scontrol", "show", "config"});
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(fmt::format("Slurm cannot be reached from this machine: {}", error.what()));
    }
    // MaxArraySize is one more than the highest index. max_array_tasks, where set, limits their number.
    if (!RE2::PartialMatch(site, R"(MaxArraySize\s*=\s*(\d+))", &largest_array_) || largest_array_ == 0) {
        throw std::runtime_error("this Slurm site allows no job arrays");
    }
    if (std::size_t most = 0; RE2::PartialMatch(site, R"(max_array_tasks=(\d+))", &most) && most > 0) {
        largest_array_ = std::min(largest_array_, most);
    }
}

void SlurmClient::submit(const std::string& job_name, const std::vector<std::string>& script,
                         std::size_t tasks, const Limits& limits, const std::filesystem::path& log_folder,
                         const Abandon& abandon) {
    // In a file's pattern %% is a percent sign, and a backslash turns all patterns off.
    const std::string log = log_folder.string().find('\\') == std::string::npos
                                ? replace_all(log_folder.string(), "%", "%%") + "/%a.log"
                                : "/dev/null";
    const auto command = [&] {
        std::vector<std::string> words{
            "sbatch",
            "--parsable",
            "--nodes=1",
            "--ntasks=1",
            "--cpus-per-task=1",
            "--output=" + log,
            "--open-mode=append",
            fmt::format("--time={:.0f}", std::ceil(limits.seconds / seconds_per_minute) + spare_minutes)};
        // Slurm refuses --mem beside --mem-per-cpu.
        if (std::ranges::none_of(settings_.options, [](const std::string& option) {
                return option.starts_with("--mem=") || option.starts_with("--mem-per-");
            })) {
            words.push_back(
                fmt::format("--mem={:.0f}", whole_node_memory_ ? 0 : std::ceil(limits.memory_mb + spare_mb)));
        }
        if (!settings_.partition.empty()) {
            words.push_back("--partition=" + settings_.partition);
        }
        if (!settings_.account.empty()) {
            words.push_back("--account=" + settings_.account);
        }
        // Of two options the later counts: the user's may change those above, but not these.
        words.insert(words.end(), settings_.options.begin(), settings_.options.end());
        words.push_back("--job-name=" + job_name);
        words.push_back(fmt::format("--array=0-{}%{}", tasks - 1, settings_.max_jobs));
        words.insert(words.end(), script.begin(), script.end());
        return unfiltered(words);
    };
    try {
        run_sbatch(command(), abandon);
    } catch (const std::runtime_error& error) {
        if (whole_node_memory_ ||
            std::string_view(error.what()).find("Memory specification") == std::string_view::npos) {
            throw;
        }
        log_ << fmt::format(
            "warning: no node has {} MB for a run, so each job asks for all the memory of its node. Lower "
            "'memory_limit' to avoid that.\n",
            limits.memory_mb + spare_mb);
        whole_node_memory_ = true;
        run_sbatch(command(), abandon);
    }
}

std::vector<QueuedTask> SlurmClient::queue(const std::string& name_prefix, const Abandon& abandon) {
    const std::string listing =
        output_unless(abandon, unfiltered({"squeue", "--noheader", "--array", "--all",
                                           fmt::format("--user={}", getuid()), "--format=%j|%F|%K|%T|%r"}));
    std::vector<QueuedTask> tasks;
    for (const std::string_view line : split(listing, "\n")) {
        const std::vector<std::string_view> fields = split(line, "|");
        const std::optional<double> index = fields.size() > 3 ? parse_number(fields[2]) : std::nullopt;
        if (line.starts_with(name_prefix) && index) {
            const bool is_waiting =
                fields[3] == "PENDING" || fields[3] == "REQUEUE_HOLD" || fields[3] == "SPECIAL_EXIT";
            tasks.push_back({fmt::format("{}_{}", fields[1], fields[2]), std::string(fields[0]),
                             static_cast<std::size_t>(*index), fields[3] == "RUNNING",
                             is_waiting && fields.size() > 4 ? std::string(fields[4]) : ""});
        }
    }
    return tasks;
}

void SlurmClient::cancel(const std::vector<std::string>& ids, const Abandon& abandon) {
    if (!ids.empty()) {
        std::vector<std::string> command{"scancel", "--quiet"};
        command.insert(command.end(), ids.begin(), ids.end());
        output_unless(abandon, unfiltered(command));
    }
}

}  // namespace routebench
