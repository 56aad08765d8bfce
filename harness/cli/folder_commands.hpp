#pragma once

#include <array>
#include <filesystem>
#include <vector>

#include "analysis/records/comparison.hpp"
#include "harness/cli/console.hpp"

// The commands that work on whole folders of records. Each throws InputError if a folder has none.
namespace routebench {

/// Which changes make `compare` fail.
enum class FailOn { worse, any, none };

/// As users spell them, in the order of FailOn.
inline constexpr std::array<std::string_view, 3> fail_on_names{"worse", "any", "none"};

struct CompareOptions {
    std::string before{};
    std::string after{};
    Thresholds thresholds{};
    FailOn fail_on = FailOn::worse;
};

/// Also fails if the two folders' records contradict each other.
ExitStatus compare_command(const CompareOptions& options, const Console& console);

/// Copies each record that `target` lacks. Of two records of one run the newer counts, and the other is kept
/// beside it. The sources are not changed. Fails, after copying the rest, if a record cannot be read or
/// records contradict each other.
ExitStatus merge_command(const std::vector<std::filesystem::path>& sources,
                         const std::filesystem::path& target, const Console& console);

}  // namespace routebench
