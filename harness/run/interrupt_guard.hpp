#pragma once

#include <array>
#include <csignal>

namespace routebench {

/// While one exists, the signals that ask us to stop are only noted. Guards may be nested.
class InterruptGuard {
public:
    InterruptGuard();
    ~InterruptGuard();
    InterruptGuard(const InterruptGuard&) = delete;
    InterruptGuard& operator=(const InterruptGuard&) = delete;

    /// The last of SIGINT, SIGTERM and SIGHUP that came since the outermost guard was made, or 0.
    [[nodiscard]] static int signal();
    [[nodiscard]] static bool interrupted() { return signal() != 0; }
    /// How many have come, to tell a further one from the first.
    [[nodiscard]] static int count();
    /// Waits so long, or until a signal comes.
    static void pause(double seconds);

private:
    static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};
    std::array<void (*)(int), signals.size()> previous_{};
};

}  // namespace routebench
