#include "tests/helpers/waiting.hpp"

#include <csignal>
#include <fstream>
#include <iostream>
#include <thread>

#include <sys/wait.h>
#include <unistd.h>

#include "solvers/deadline.hpp"
#include "support/subprocess.hpp"

namespace routebench::test {

bool eventually(const std::function<bool()>& condition) {
    const Deadline deadline(60);
    while (!condition() && !deadline.passed()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return condition();
}

bool has_ended(const std::string& process) {
    // An orphan that has ended may stay a zombie until the system collects it.
    std::string line;
    return !std::getline(std::ifstream("/proc/" + std::to_string(std::stoi(process)) + "/stat"), line) ||
           line.find(") Z ") != std::string::npos;
}

pid_t in_background(const std::function<int()>& work) {
    const pid_t process = fork();
    if (process < 0) {
        throw std::runtime_error("cannot fork");
    }
    if (process == 0) {
        std::signal(SIGTERM, SIG_DFL);
        _exit(work());
    }
    return process;
}

int status_of(pid_t process) {
    int status = 0;
    waitpid(process, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

bool has_program(const std::string& name) {
    try {
        output_of({"sh", "-c", "command -v \"$0\"", name});
        return true;
    } catch (const std::runtime_error&) {
        std::cout << "SKIPPED-FOR-LACK-OF " << name << ": see `scripts/install-packages test`\n";
        return false;
    }
}

}  // namespace routebench::test
