#pragma once

#include <filesystem>

namespace routebench {

/// Removes the *.part files in a folder that write_atomically() left because its process was killed. Those
/// that are still being written stay, and so does whatever cannot be removed.
void remove_abandoned_parts(const std::filesystem::path& folder);

}  // namespace routebench
