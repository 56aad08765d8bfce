#include "harness/run/interrupt_guard.hpp"

#include <thread>

#include "solvers/deadline.hpp"

namespace routebench {
namespace {

constexpr std::chrono::milliseconds time_between_looks{10};

volatile std::sig_atomic_t noted_signal = 0;
volatile std::sig_atomic_t noted_count = 0;
int guards = 0;

}  // namespace

InterruptGuard::InterruptGuard() {
    if (guards++ == 0) {
        noted_signal = 0;
        noted_count = 0;
    }
    for (std::size_t index = 0; index < signals.size(); ++index) {
        previous_.at(index) = std::signal(signals.at(index), [](int number) {
            noted_signal = number;
            noted_count = noted_count + 1;
        });
        // nohup asks that a hang-up be ignored.
        if (signals.at(index) == SIGHUP && previous_.at(index) == SIG_IGN) {
            std::signal(SIGHUP, SIG_IGN);
        }
    }
}

InterruptGuard::~InterruptGuard() {
    for (std::size_t index = 0; index < signals.size(); ++index) {
        std::signal(signals.at(index), previous_.at(index));
    }
    --guards;
}

int InterruptGuard::signal() {
    return noted_signal;
}

int InterruptGuard::count() {
    return noted_count;
}

void InterruptGuard::pause(double seconds) {
    for (const Deadline end(seconds); !end.passed() && !interrupted();) {
        std::this_thread::sleep_for(time_between_looks);
    }
}

}  // namespace routebench
