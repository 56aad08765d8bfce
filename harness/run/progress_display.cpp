#include "harness/run/progress_display.hpp"

#include <cmath>

#include <fmt/chrono.h>

namespace routebench {
namespace {

constexpr double seconds_between_redraws = 0.2;
constexpr std::string_view clear_line = "\r\x1B[K";
constexpr double minute = 60;
constexpr double hour = 60 * minute;

/// The local time so many seconds from now, with the date if it is not today's.
std::string clock_time(double seconds_from_now) {
    const std::time_t now = std::time(nullptr);
    const std::time_t later = now + static_cast<std::time_t>(std::min(seconds_from_now, 1e10));
    std::tm today{};
    std::tm then{};
    localtime_r(&now, &today);
    localtime_r(&later, &then);
    const bool same_day = today.tm_yday == then.tm_yday && today.tm_year == then.tm_year;
    return same_day ? fmt::format("{:%H:%M:%S}", then) : fmt::format("{:%Y-%m-%d %H:%M}", then);
}

}  // namespace

std::string duration_text(double seconds) {
    if (seconds < 2 * minute) {
        return fmt::format("{:.0f} s", seconds);
    }
    return seconds < 2 * hour ? fmt::format("{:.0f} min", seconds / minute)
                              : fmt::format("{:.1f} h", seconds / hour);
}

double longest_duration(std::size_t runs, std::size_t parallel, const Limits& limits) {
    return std::ceil(static_cast<double>(runs) / static_cast<double>(parallel)) *
           (limits.seconds + limits.grace_seconds);
}

ProgressDisplay::ProgressDisplay(std::vector<std::string> names, std::size_t parallel,
                                 std::vector<double> longest_seconds, std::ostream& out, std::size_t width)
    : names_(std::move(names)),
      parallel_(parallel),
      longest_seconds_(std::move(longest_seconds)),
      out_(out),
      width_(width) {
    for (const double seconds : longest_seconds_) {
        seconds_left_ += seconds;
        longest_run_ = std::max(longest_run_, seconds);
    }
}

ProgressDisplay::ProgressDisplay(const std::vector<std::string>& names, std::size_t parallel,
                                 const Limits& limits, std::ostream& out, std::size_t width)
    : ProgressDisplay(names, parallel, std::vector<double>(names.size(), longest_duration(1, 1, limits)), out,
                      width) {}

ProgressDisplay::~ProgressDisplay() {
    if (width_ > 0) {
        out_ << clear_line << std::flush;
    }
}

std::string ProgressDisplay::state() const {
    std::string text = fmt::format("{}/{} done", done_, names_.size());
    if (done_ < names_.size()) {
        // The last run starts when the others have been shared out (Graham's bound for list scheduling).
        const double last = std::min(longest_run_, seconds_left_);
        text += fmt::format(", ends by {}",
                            clock_time((seconds_left_ - last) / static_cast<double>(parallel_) + last));
    }
    for (const RunningJob& job : running_) {
        text += fmt::format("{} {} ({:.0f} s)", &job == &running_.front() ? ", running" : ",",
                            names_[job.index], job.seconds);
    }
    return text;
}

void ProgressDisplay::show_running(std::span<const RunningJob> running) {
    running_.assign(running.begin(), running.end());
    if (width_ > 0 && since_drawn_.seconds() > seconds_between_redraws) {
        since_drawn_ = {};
        out_ << fmt::format("{}{:.{}}", clear_line, state(), width_ - 1) << std::flush;
    }
}

void ProgressDisplay::count_as_done(std::size_t index) {
    ++done_;
    seconds_left_ -= longest_seconds_[index];
}

void ProgressDisplay::show_given_up(std::size_t index) {
    count_as_done(index);
    if (width_ == 0) {
        out_ << fmt::format("{}: given up | {}\n", names_[index], state());
    }
}

void ProgressDisplay::show_ended(std::size_t index, const Record& record) {
    count_as_done(index);
    std::erase_if(running_, [&](const RunningJob& job) { return job.index == index; });
    const std::string ended = fmt::format("{}: {} in {:.3f} s{}{}", names_[index], to_string(record.status),
                                          record.seconds, record.message.empty() ? "" : ", ", record.message);
    if (width_ == 0) {
        out_ << fmt::format("{} | {}\n", ended, state());
    } else if (is_failure(record.status)) {
        out_ << fmt::format("{}{}\n", clear_line, ended);
    }
}

}  // namespace routebench
