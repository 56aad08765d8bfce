#include "support/process_tree.hpp"

#include <csignal>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <thread>
#include <utility>

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/words.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

/// The names in a folder of /proc that are numbers. The folder may vanish while it is read.
std::vector<pid_t> numbers_in(const fs::path& folder) {
    std::vector<pid_t> numbers;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (const std::optional<double> number = parse_number(entry->path().filename().string())) {
            numbers.push_back(static_cast<pid_t>(*number));
        }
    }
    return numbers;
}

/// The fields of /proc/PID/stat from the state on. They follow the name, which may hold anything.
std::string stat_after_name(pid_t process) {
    std::ifstream file(fmt::format("/proc/{}/stat", process));
    std::string line;
    std::getline(file, line, '\0');
    return line.substr(line.rfind(')') + 1);
}

/// For kernels that keep no lists of children.
std::map<pid_t, std::vector<pid_t>> all_children() {
    std::map<pid_t, std::vector<pid_t>> children;
    for (const pid_t process : numbers_in("/proc")) {
        std::istringstream fields(stat_after_name(process));
        char state = 0;
        pid_t parent = 0;
        if (fields >> state >> parent) {
            children[parent].push_back(process);
        }
    }
    return children;
}

std::vector<pid_t> children_of(pid_t process) {
    std::vector<pid_t> children;
    for (const pid_t thread : numbers_in(fmt::format("/proc/{}/task", process))) {
        std::ifstream list(fmt::format("/proc/{}/task/{}/children", process, thread));
        for (pid_t child = 0; list >> child;) {
            children.push_back(child);
        }
    }
    return children;
}

double proportional_mb(pid_t process) {
    std::ifstream rollup(fmt::format("/proc/{}/smaps_rollup", process));
    double kb = 0;
    for (std::string word; rollup >> word;) {
        if (word == "Pss:" && rollup >> kb) {
            return kb / kb_per_mb;
        }
    }
    return memory_use(process).resident_mb;
}

}  // namespace

MemoryUse memory_use(pid_t process) {
    double mapped = 0;
    double resident = 0;
    double shared = 0;
    std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped >> resident >> shared;
    const double mb_per_page = static_cast<double>(sysconf(_SC_PAGESIZE)) / bytes_per_mb;
    return {mapped * mb_per_page, resident * mb_per_page, (resident - shared) * mb_per_page};
}

double resident_mb(std::span<const pid_t> processes, double exact_above_mb) {
    double sum = 0;
    for (const pid_t process : processes) {
        sum += memory_use(process).resident_mb;
    }
    if (sum > exact_above_mb && processes.size() > 1) {
        sum = 0;
        for (const pid_t process : processes) {
            sum += proportional_mb(process);
        }
    }
    return sum;
}

double cpu_seconds_of(std::span<const pid_t> processes) {
    // utime, stime, cutime and cstime in proc(5).
    constexpr std::size_t first_time = 11;
    constexpr std::size_t times = 4;
    double ticks = 0;
    for (const pid_t process : processes) {
        const std::string line = stat_after_name(process);
        const std::vector<std::string_view> fields = split(line);
        for (std::size_t field = first_time; field < std::min(first_time + times, fields.size()); ++field) {
            ticks += parse_number(fields[field]).value_or(0);
        }
    }
    return ticks / static_cast<double>(sysconf(_SC_CLK_TCK));
}

std::vector<pid_t> descendants_of(pid_t process) {
    static const bool has_lists = fs::exists("/proc/thread-self/children");
    auto scanned = has_lists ? std::map<pid_t, std::vector<pid_t>>() : all_children();
    std::vector<pid_t> found{process};
    for (std::size_t next = 0; next < found.size(); ++next) {
        const std::vector<pid_t> children =
            has_lists ? children_of(found[next]) : std::exchange(scanned[found[next]], {});
        found.insert(found.end(), children.begin(), children.end());
    }
    found.erase(found.begin());
    return found;
}

void adopt_orphans() {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

void signal_descendants(pid_t process, int signal) {
    for (const pid_t descendant : descendants_of(process)) {
        kill(descendant, signal);
    }
}

void end_own_descendants() {
    for (pid_t ended = 0; (ended = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
        if (ended == 0) {
            signal_descendants(getpid(), SIGKILL);
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    }
}

}  // namespace routebench
