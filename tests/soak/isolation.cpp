#include "tests/soak/isolation.hpp"

#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>

#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace routebench::soak {
namespace {

/// A finding as it crosses the pipe, small enough to be written and read in one piece.
struct Message {
    Ending ending = Ending::agreed;
    std::array<char, 400> detail{};
};

[[noreturn]] void serve(int pipe, std::size_t first, std::size_t end, double cpu_seconds,
                        const std::function<Finding(std::size_t)>& work) {
    const rlimit no_core{};
    setrlimit(RLIMIT_CORE, &no_core);
    // A test framework's handlers would report the crash as their own.
    for (const int number : {SIGABRT, SIGSEGV, SIGFPE, SIGILL, SIGBUS, SIGPROF}) {
        std::signal(number, SIG_DFL);
    }
    const itimerval limit{{}, {static_cast<time_t>(std::ceil(cpu_seconds)), 0}};
    for (std::size_t number = first; number < end; ++number) {
        setitimer(ITIMER_PROF, &limit, nullptr);
        Finding finding;
        try {
            finding = work(number);
        } catch (const std::exception& error) {
            finding = {Ending::exception, error.what()};
        }
        Message message{finding.ending};
        finding.detail.copy(message.detail.data(), message.detail.size() - 1);
        if (write(pipe, &message, sizeof message) != sizeof message) {
            break;
        }
    }
    _exit(0);
}

Finding cause_of_death(int status) {
    if (!WIFSIGNALED(status)) {
        return {Ending::crashed, "it exited with status " + std::to_string(WEXITSTATUS(status))};
    }
    return WTERMSIG(status) == SIGPROF ? Finding{Ending::hung, "it ignored its time limit"}
                                       : Finding{Ending::crashed, strsignal(WTERMSIG(status))};
}

}  // namespace

void work_in_isolation(std::size_t first, std::size_t count, double cpu_seconds,
                       const std::function<Finding(std::size_t)>& work,
                       const std::function<bool(std::size_t, const Finding&)>& take) {
    const std::size_t end = first + std::min(count, no_index - first);
    bool wanted = true;
    for (std::size_t next = first; wanted && next < end;) {
        std::array<int, 2> ends{};
        std::fflush(nullptr);
        const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
        if (child < 0) {
            throw std::system_error(errno, std::generic_category(), "cannot start a process");
        }
        close(ends[child == 0 ? 0 : 1]);
        if (child == 0) {
            serve(ends[1], next, end, cpu_seconds, work);
        }
        for (Message message; wanted && read(ends[0], &message, sizeof message) == sizeof message;) {
            wanted = take(next++, {message.ending, message.detail.data()});
        }
        close(ends[0]);
        if (!wanted) {
            kill(child, SIGKILL);
        }
        int status = 0;
        waitpid(child, &status, 0);
        if (wanted && next < end) {
            wanted = take(next++, cause_of_death(status));
        }
    }
}

}  // namespace routebench::soak
