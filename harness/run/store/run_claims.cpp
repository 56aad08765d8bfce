#include "harness/run/store/run_claims.hpp"

#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/sha256.hpp"

namespace routebench {
namespace {

bool set_lock(int descriptor, const std::string& key, short type) {
    struct flock range {};
    range.l_type = type;
    range.l_whence = SEEK_SET;
    range.l_start = static_cast<off_t>(number_in_hash(key));
    range.l_len = 1;
    return fcntl(descriptor, F_OFD_SETLK, &range) == 0 || (errno != EAGAIN && errno != EACCES);
}

}  // namespace

RunClaims::RunClaims(const std::filesystem::path& output_folder) {
    std::error_code ignored;
    std::filesystem::create_directories(output_folder, ignored);
    const std::filesystem::path path = output_folder / ".locks";
    descriptor_ = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, DEFFILEMODE);
    if (descriptor_ < 0) {
        throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
    }
}

RunClaims::~RunClaims() {
    close(descriptor_);
}

bool RunClaims::claim(const std::string& key) const {
    return set_lock(descriptor_, key, F_WRLCK);
}

void RunClaims::release(const std::string& key) const {
    set_lock(descriptor_, key, F_UNLCK);
}

}  // namespace routebench
