#pragma once

namespace routebench {

/// Filled in by cmake/build_info.cmake.
struct BuildInfo {
    const char* build;
    const char* version;
    const char* commit;
    const char* compiler;
    const char* libraries;
    const char* source_folder;
    /// Where data are installed, relative to the prefix.
    const char* installed_data;
};

extern const BuildInfo build_info;

}  // namespace routebench
