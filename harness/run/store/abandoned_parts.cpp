#include "harness/run/store/abandoned_parts.hpp"

#include <cerrno>
#include <chrono>
#include <csignal>

#include <fcntl.h>
#include <re2/re2.h>
#include <sys/file.h>
#include <unistd.h>

namespace routebench {
namespace {

/// No file takes so long to write.
constexpr std::chrono::minutes longest_write{10};

/// A writer locks its file just after it has made it. Its process number covers that moment on this machine,
/// and the lock covers the other machines that share the folder.
bool is_abandoned(const std::filesystem::path& file, pid_t writer) {
    std::error_code error;
    const auto written = std::filesystem::last_write_time(file, error);
    const int descriptor = error ? -1 : open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    if (descriptor < 0) {
        return false;
    }
    const int refusal = flock(descriptor, LOCK_SH | LOCK_NB) == 0 ? 0 : errno;
    close(descriptor);
    const bool is_old = std::filesystem::file_time_type::clock::now() - written > longest_write;
    const bool writer_is_gone = kill(writer, 0) != 0 && errno == ESRCH;
    return refusal != EWOULDBLOCK && (is_old || (refusal == 0 && writer_is_gone));
}

}  // namespace

void remove_abandoned_parts(const std::filesystem::path& folder) {
    static const RE2 name(R"(.*\.([1-9]\d*)-[0-9a-f]+\.part)");
    std::error_code ignored;
    for (const std::filesystem::directory_entry& file :
         std::filesystem::directory_iterator(folder, ignored)) {
        pid_t writer = 0;
        if (file.path().native().ends_with(".part") &&
            RE2::FullMatch(file.path().filename().string(), name, &writer) &&
            is_abandoned(file.path(), writer)) {
            std::filesystem::remove(file.path(), ignored);
        }
    }
}

}  // namespace routebench
