#pragma once

#include <array>
#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <sys/types.h>

namespace routebench {

/// A pipe whose reading end does not block, and which no other program inherits.
class Pipe {
public:
    using Reader = std::function<void(std::string_view bytes)>;

    /// Throws std::system_error.
    Pipe();
    ~Pipe();
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;

    [[nodiscard]] int reading_end() const { return ends_[0]; }
    [[nodiscard]] int writing_end() const { return ends_[1]; }
    /// For the reader's process, once the writer has its own.
    void close_writing_end();
    /// Reads what is there, but no more than the pipe holds, so that a flood cannot keep the caller. Returns
    /// false at the end of the stream.
    [[nodiscard]] bool drain(const Reader& take) const;

private:
    std::array<int, 2> ends_{};
};

/// Another program, started without a shell and without input. It leads a process group, so Ctrl-C does not
/// reach it.
class Subprocess {
public:
    /// The first argument is looked for on the PATH if it has no slash. Throws std::system_error.
    explicit Subprocess(std::vector<std::string> arguments, const std::filesystem::path& folder = ".");
    /// Kills it if it has not ended.
    ~Subprocess();
    Subprocess(const Subprocess&) = delete;
    Subprocess& operator=(const Subprocess&) = delete;

    /// Waits a moment at most, and hands on what it has written. Returns its status, as waitpid gives it,
    /// once it has ended.
    std::optional<int> attend(const Pipe::Reader& take_output, const Pipe::Reader& take_errors);
    /// From its start until attend() saw that it had ended.
    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(ended_ - started_).count(); }

private:
    Pipe output_;
    Pipe errors_;
    bool output_open_ = true;
    bool errors_open_ = true;
    pid_t child_ = 0;
    std::optional<int> status_;
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
    std::chrono::steady_clock::time_point ended_ = started_;
};

/// "exited with status 3" or "ended by signal 11 (Segmentation fault)".
std::string describe_ending(int status);

/// Runs the program to its end, and returns its standard output. Throws std::runtime_error, with what it
/// wrote to standard error, if it fails.
std::string output_of(const std::vector<std::string>& arguments, const std::filesystem::path& folder = ".");
/// The same, but kills the program and throws as soon as `abandon` says so. An empty one never does.
std::string output_unless(const std::function<bool()>& abandon, const std::vector<std::string>& arguments,
                          const std::filesystem::path& folder = ".");

}  // namespace routebench
