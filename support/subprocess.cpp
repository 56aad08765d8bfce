#include "support/subprocess.hpp"

#include <algorithm>
#include <csignal>
#include <cstring>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/words.hpp"

namespace routebench {
namespace {

/// Room for what a writer has to say between two looks at the pipe, so that it need not wait.
constexpr int pipe_bytes = 1 << 18;
constexpr int milliseconds_between_looks = 10;

}  // namespace

Pipe::Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
    }
    fcntl(ends_[0], F_SETFL, O_NONBLOCK);
    fcntl(ends_[0], F_SETPIPE_SZ, pipe_bytes);
}

Pipe::~Pipe() {
    close(ends_[0]);
    close_writing_end();
}

void Pipe::close_writing_end() {
    if (ends_[1] >= 0) {
        close(ends_[1]);
        ends_[1] = -1;
    }
}

bool Pipe::drain(const Reader& take) const {
    std::array<char, 1U << 14U> chunk{};
    for (std::size_t total = 0; total <= pipe_bytes;) {
        const ssize_t count = read(ends_[0], chunk.data(), chunk.size());
        if (count <= 0) {
            return count < 0;
        }
        take({chunk.data(), static_cast<std::size_t>(count)});
        total += static_cast<std::size_t>(count);
    }
    return true;
}

Subprocess::Subprocess(std::vector<std::string> arguments, const std::filesystem::path& folder) {
    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output_.writing_end(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, errors_.writing_end(), STDERR_FILENO);
    posix_spawnattr_t attributes{};
    posix_spawnattr_init(&attributes);
    sigset_t all_signals{};
    sigfillset(&all_signals);
    posix_spawnattr_setsigdefault(&attributes, &all_signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    std::vector<char*> words(arguments.size() + 1);
    std::ranges::transform(arguments, words.begin(), [](std::string& argument) { return argument.data(); });
    const int error = posix_spawnp(&child_, words.front(), &actions, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start " + arguments.front());
    }
    output_.close_writing_end();
    errors_.close_writing_end();
}

Subprocess::~Subprocess() {
    if (!status_) {
        kill(child_, SIGKILL);
        while (waitpid(child_, nullptr, 0) < 0 && errno == EINTR) {
        }
    }
}

std::optional<int> Subprocess::attend(const Pipe::Reader& take_output, const Pipe::Reader& take_errors) {
    if (!status_) {
        std::array<pollfd, 2> pipes{{{output_open_ ? output_.reading_end() : -1, POLLIN, 0},
                                     {errors_open_ ? errors_.reading_end() : -1, POLLIN, 0}}};
        // A program that has closed both is most likely about to end.
        poll(pipes.data(), pipes.size(), output_open_ || errors_open_ ? milliseconds_between_looks : 1);
        int status = 0;
        if (waitpid(child_, &status, WNOHANG) != 0) {
            status_ = status;
            ended_ = std::chrono::steady_clock::now();
        }
    }
    output_open_ = output_.drain(take_output);
    errors_open_ = errors_.drain(take_errors);
    return status_;
}

std::string describe_ending(int status) {
    return WIFSIGNALED(status)
               ? fmt::format("ended by signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)))
               : fmt::format("exited with status {}", WEXITSTATUS(status));
}

std::string output_of(const std::vector<std::string>& arguments, const std::filesystem::path& folder) {
    return output_unless({}, arguments, folder);
}

std::string output_unless(const std::function<bool()>& abandon, const std::vector<std::string>& arguments,
                          const std::filesystem::path& folder) {
    Subprocess process(arguments, folder);
    std::string output;
    std::string errors;
    std::optional<int> status;
    while (!status) {
        if (abandon && abandon()) {
            throw std::runtime_error(arguments.front() + " was interrupted");
        }
        status = process.attend([&](std::string_view bytes) { output += bytes; },
                                [&](std::string_view bytes) { errors += bytes; });
    }
    if (*status != 0) {
        throw std::runtime_error(fmt::format("{} {}: {}", arguments.front(), describe_ending(*status),
                                             trim(replace_all(errors, "\n", " "))));
    }
    return output;
}

}  // namespace routebench
