#pragma once

#include <filesystem>
#include <string>

namespace routebench {

/// Keeps the harnesses on one output folder from making the same run at the same time.
///
/// A claim is a lock on one byte of the file OUT/.locks. The kernel drops it when its holder dies, so a kill
/// leaves nothing to clean up. On a file system without locks every claim succeeds: a run may then be made
/// twice, but no record is damaged.
class RunClaims {
public:
    /// Throws std::system_error if the folder cannot be written.
    explicit RunClaims(const std::filesystem::path& output_folder);
    ~RunClaims();
    RunClaims(const RunClaims&) = delete;
    RunClaims& operator=(const RunClaims&) = delete;

    /// False if another holds it.
    [[nodiscard]] bool claim(const std::string& key) const;
    void release(const std::string& key) const;

private:
    int descriptor_ = -1;
};

}  // namespace routebench
