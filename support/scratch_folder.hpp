#pragma once

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace routebench {

/// A new folder among the system's temporary files, removed with this object.
class ScratchFolder {
public:
    /// Throws std::system_error.
    ScratchFolder() {
        std::string pattern =
            std::filesystem::absolute(std::filesystem::temp_directory_path()) / "routebench-XXXXXX";
        if (mkdtemp(pattern.data()) == nullptr) {
            throw std::system_error(errno, std::generic_category(), "cannot make the folder " + pattern);
        }
        path_ = pattern;
    }

    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

}  // namespace routebench
