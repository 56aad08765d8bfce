#include "harness/programs/program_launch.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fnmatch.h>
#include <unistd.h>

#include "harness/programs/handover.hpp"
#include "harness/programs/placeholders.hpp"
#include "harness/programs/program_answer.hpp"
#include "harness/run/certified_runs.hpp"
#include "harness/run/interrupt_guard.hpp"
#include "problems/formats/instance_reader.hpp"
#include "support/kept_output.hpp"
#include "support/scratch_folder.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

/// Of a line for the patterns, and of an answer on standard output.
constexpr std::size_t longest_text = std::size_t{1} << 24U;
/// Of the grace that every run has, so that a program which is asked to stop has ended within it.
constexpr double seconds_kept_for_stopping = 0.6;
constexpr std::string_view start_stat = "process_tree_start";
constexpr std::string_view seconds_stat = "process_tree_seconds";
constexpr std::string_view cpu_seconds_stat = "process_tree_cpu_seconds";
constexpr std::string_view unchecked_cost_measure = "unchecked_cost";
constexpr std::string_view unchecked_seconds_measure = "unchecked_seconds";
/// A cost that is printed to six digits may lie so far below the true one.
constexpr double printing_error = 1e-5;

/// The file itself, or else the newest of those whose names fit its name as a pattern.
std::optional<fs::path> newest_match(const fs::path& pattern) {
    std::error_code ignored;
    if (fs::exists(pattern, ignored)) {
        return pattern;
    }
    std::optional<std::pair<fs::file_time_type, fs::path>> newest;
    for (const fs::directory_entry& file : fs::directory_iterator(pattern.parent_path(), ignored)) {
        if (fnmatch(pattern.filename().c_str(), file.path().filename().c_str(), 0) == 0) {
            newest = std::max(newest, std::optional(std::pair(file.last_write_time(ignored), file.path())));
        }
    }
    return newest ? std::optional(newest->second) : std::nullopt;
}

/// Reads what a program prints while it runs, and what it leaves.
class ProgramLaunch {
public:
    ProgramLaunch(const ProgramSpec& spec, const Instance& instance, const Context& context,
                  PlaceholderValues values)
        : spec_(spec),
          context_(context),
          values_(std::move(values)),
          folder_(spec.folder / filled_in(spec.working_folder, values_)),
          answer_(instance, context.progress, spec.cost_digits) {}

    Status run(const std::vector<std::string>& command, const Limits& limits) {
        context_.progress.stats(
            {{start_stat, context_.deadline.seconds() - context_.deadline.seconds_left()}});
        answer_.start_clock();
        const ProcessEnding ending = supervise(
            command, folder_, process_limits(spec_, limits), [&](std::string_view bytes) { take(0, bytes); },
            [&](std::string_view bytes) { take(1, bytes); });
        write_all(STDOUT_FILENO, kept_.text());
        context_.progress.stats({{program_memory_stat, ending.peak_mb},
                                 {seconds_stat, ending.seconds},
                                 {cpu_seconds_stat, ending.cpu_seconds}});
        if (InterruptGuard::interrupted()) {
            throw std::runtime_error("it was interrupted");
        }
        if (spec_.patterns && !ending.asked_to_stop) {
            read_lines(0, "\n");
            read_lines(1, "\n");
        }
        if (ending.asked_to_stop || ending.status != 0) {
            answer_.expect_truncation();
        }
        read_what_is_left();
        return status_after(ending, limits);
    }

private:
    [[nodiscard]] bool answers_on_standard_output() const {
        return !spec_.patterns && !spec_.writes_solution_file();
    }

    template <typename Work>
    void noting_faults(const Work& work) {
        try {
            work();
        } catch (const InputError& error) {
            fault_ = fault_.value_or(error.what());
        }
    }

    /// Stream 0 is standard output, and 1 standard error.
    void take(std::size_t stream, std::string_view bytes) {
        kept_.add(bytes);
        if (spec_.patterns) {
            read_lines(stream, bytes);
        } else if (stream == 0 && unread_[0].size() < longest_text && spec_.solution_file != "{solution}") {
            unread_[0] += bytes;
        }
    }

    void read_lines(std::size_t stream, std::string_view bytes) {
        std::string& unread = unread_.at(stream);
        for (std::size_t end = bytes.find('\n'); end != std::string_view::npos; end = bytes.find('\n')) {
            unread += bytes.substr(0, end);
            unread.resize(unread.size() - (unread.ends_with('\r') ? 1 : 0));
            noting_faults([&] { answer_.read_line(*spec_.patterns, unread); });
            unread.clear();
            bytes.remove_prefix(end + 1);
        }
        if (unread.size() < longest_text) {
            unread += bytes;
        }
    }

    [[nodiscard]] std::optional<fs::path> left_file(const std::string& pattern) const {
        return pattern.empty() ? std::nullopt : newest_match(folder_ / filled_in(pattern, values_));
    }

    void read_what_is_left() {
        for (const std::string& name : spec_.patterns ? spec_.patterns->files : std::vector<std::string>()) {
            if (const std::optional<fs::path> file = left_file(name)) {
                noting_faults([&] { answer_.read_log(*spec_.patterns, TextFile(name, read_bytes(*file))); });
            }
        }
        // A program that only keeps its working files in {scratch} may still answer on standard output.
        const bool may_have_printed =
            answers_on_standard_output() || (!spec_.patterns && spec_.solution_file_is_guessed);
        if (const std::optional<fs::path> file = left_file(spec_.solution_file)) {
            noting_faults([&] { answer_.read_file(TextFile("its solution file", read_bytes(*file))); });
        } else if (may_have_printed && unread_[0].size() >= longest_text) {
            fault_ = fmt::format("its standard output is longer than {} bytes; have it write to {{solution}}",
                                 longest_text);
        } else if (may_have_printed) {
            noting_faults([&] { answer_.read_file(TextFile("its standard output", unread_[0])); });
        }
        for (const auto& [seconds, cost] : answer_.unchecked_costs()) {
            context_.progress.trace({{unchecked_seconds_measure, seconds}, {unchecked_cost_measure, cost}});
        }
    }

    Status status_after(const ProcessEnding& ending, const Limits& limits) {
        if (ending.peak_mb > limits.memory_mb) {
            throw MemoryLimitReached("its processes were killed for passing the memory limit");
        }
        if (ending.asked_to_stop) {
            return Status::time_limit;
        }
        if (ending.status != 0) {
            throw std::runtime_error("the program " + describe_ending(ending.status));
        }
        if (fault_) {
            throw AnswerRejected(*fault_);
        }
        const std::optional<Status> status = answer_.conclude();
        if (!status && ending.seconds < limits.seconds) {
            throw std::runtime_error(fmt::format(
                "the program ended without a solution or a bound{}{}",
                spec_.writes_solution_file() ? ", and wrote nothing to " + spec_.solution_file : "",
                spec_.patterns ? "; no pattern found one" : ""));
        }
        return status.value_or(Status::time_limit);
    }

    const ProgramSpec& spec_;
    const Context& context_;
    PlaceholderValues values_;
    fs::path folder_;
    ProgramAnswer answer_;
    KeptOutput kept_{program_output_bytes / 2, program_output_bytes / 2};
    std::array<std::string, 2> unread_;
    std::optional<std::string> fault_;
};

/// Writes the program's files into the folder, and returns the value of every placeholder.
PlaceholderValues set_up_files(const ProgramSpec& spec, const Instance& instance, const HandedFile& file,
                               const RunIdentity& run, const fs::path& scratch) {
    PlaceholderValues values = values_of(instance);
    if (const auto word = spec.rounding_words.find(values.at("rounding"));
        word != spec.rounding_words.end()) {
        values["rounding"] = word->second;
    }
    values["instance"] = (scratch / file.name).string();
    values["solution"] = (scratch / "solution.sol").string();
    values["certificate"] = (scratch / "certificate.json").string();
    values["scratch"] = scratch.string();
    for (const auto& [name, value] : values_of(run)) {
        values[name] = value;
    }
    values = spec.with_own_files(std::move(values));
    write_atomically(scratch / file.name, file.text);
    for (const auto& [name, text] : spec.input_files) {
        write_atomically(scratch / name, filled_in(text, values));
    }
    return values;
}

std::optional<double> extract(NamedNumbers& numbers, std::string_view name) {
    const auto found = numbers.extract(std::string(name));
    return found.empty() ? std::nullopt : std::optional(found.mapped());
}

}  // namespace

ProcessLimits process_limits(const ProgramSpec& spec, const Limits& limits) {
    const double general = std::max(0.0, limits.grace_seconds - seconds_kept_for_stopping);
    const double own = spec.grace ? spec.grace->after(limits.seconds) : general;
    const double grace = limits.grace_seconds > Limits().grace_seconds ? std::max(own, general) : own;
    return {limits.seconds + grace, spec.counts_cpu_time, limits.memory_mb};
}

Status run_program(const ProgramSpec& spec, const Instance& instance, const std::string* source,
                   const RunIdentity& run, const Context& context) {
    const InterruptGuard guard;
    const HandedFile file = handed_file(spec, instance, source);
    std::optional<ScratchFolder> scratch;
    PlaceholderValues values;
    try {
        values = set_up_files(spec, instance, file, run, scratch.emplace().path());
    } catch (const std::system_error& error) {
        throw SetUpFailed(error.what());
    }
    if (const auto* const keeper = dynamic_cast<const CertificateKeeper*>(&context.progress)) {
        values["certificate"] = keeper->file().string();
    }
    setenv("TMPDIR", scratch->path().c_str(), 1);
    // What a program has not flushed is lost when it is stopped.
    setenv("PYTHONUNBUFFERED", "1", 0);
    std::vector<std::string> command = spec.command(values);
    for (const std::string& word : spec.fleet_arguments) {
        if (instance.has(Feature::limited_fleet)) {
            command.push_back(filled_in(word, values));
        }
    }
    // A format may number the vertices in its own way, but keeps the order of the services.
    std::optional<Instance> as_written;
    if (spec.instance_form == InstanceForm::rewritten) {
        as_written = read_instance(TextFile(values.at("instance"), file.text));
    }
    return ProgramLaunch(spec, as_written ? *as_written : instance, context, std::move(values))
        .run(command, run.limits);
}

void unpack_measurements(Record& record) {
    const double start = extract(record.stats, start_stat).value_or(0);
    record.peak_memory_mb = extract(record.stats, program_memory_stat).value_or(0);
    record.seconds = extract(record.stats, seconds_stat).value_or(record.seconds);
    record.cpu_seconds = extract(record.stats, cpu_seconds_stat).value_or(record.cpu_seconds);
    const auto within_run = [&](double seconds) { return std::clamp(seconds, 0.0, record.seconds); };
    for (Improvement& improvement : record.improvements) {
        improvement.seconds = within_run(improvement.seconds - start);
    }
    // A cost below that of the checked solution is one that the program failed to back.
    const Cost checked = record.upper_bound.value_or(0);
    for (NamedNumbers& point : record.trace) {
        const std::optional<Cost> cost = extract(point, unchecked_cost_measure);
        const double seconds = extract(point, unchecked_seconds_measure).value_or(0);
        if (cost && *cost >= checked * (1 - printing_error) && record.status != Status::rejected) {
            record.unchecked_costs.push_back({within_run(seconds), std::max(*cost, checked)});
        }
        point["seconds"] = within_run(point["seconds"] - start);
    }
    std::erase_if(record.trace, [](const NamedNumbers& point) { return point.size() == 1; });
}

}  // namespace routebench
