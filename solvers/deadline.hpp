#pragma once

#include <chrono>
#include <limits>
#include <stdexcept>

namespace routebench {

/// Wall-clock seconds since its construction.
class Stopwatch {
public:
    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Unwinds a solver whose time is up. Solver::solve turns it into Status::time_limit.
class DeadlineReached : public std::runtime_error {
public:
    DeadlineReached() : std::runtime_error("the time limit was reached") {}
};

class Deadline {
public:
    /// No deadline.
    Deadline() = default;
    explicit Deadline(double seconds_from_now) : limit_(seconds_from_now) {}

    /// As it was given.
    [[nodiscard]] double seconds() const { return limit_; }
    [[nodiscard]] double seconds_left() const { return limit_ - watch_.seconds(); }
    [[nodiscard]] bool passed() const { return seconds_left() <= 0; }
    /// Throws DeadlineReached if the time is up.
    void check() const {
        if (passed()) {
            throw DeadlineReached();
        }
    }

private:
    Stopwatch watch_;
    double limit_ = std::numeric_limits<double>::infinity();
};

}  // namespace routebench
