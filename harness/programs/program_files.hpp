#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "harness/programs/placeholders.hpp"

namespace routebench {

/// The files that a program is made of: its executable, each argument that names a file once its placeholders
/// are filled in, and those under `depends_on`. Their hash decides whether a record is stale.
///
/// A file is hashed once, when it is first seen. Several threads may ask at once.
class ProgramFiles {
public:
    /// All but the folders may have placeholders.
    struct Names {
        std::filesystem::path folder{};
        /// The first is what is started.
        std::vector<std::string> arguments{};
        std::vector<std::string> dependencies{};
        /// For a recipe: what {executable} is looked up from, and {recipe_folder}.
        std::string recipe_executable{};
        std::filesystem::path recipe_folder{};
        /// What the recipe says of a run. It is hashed with the files.
        std::string recipe_text{};
    };
    /// By the name that the config gives each file.
    using Hashes = std::map<std::string, std::string>;
    using Axes = std::map<std::string, std::vector<std::string>>;

    explicit ProgramFiles(Names names) : names_(std::move(names)) {}

    /// These look at the files for all values of the parameters, so that an edit during an experiment leaves
    /// its records stale. They throw InputError if one that is needed is missing.
    void hash_program(const Axes& parameters) const;
    void hash_dependencies(const Axes& parameters) const;

    /// The values, and for a recipe those of {executable} and {recipe_folder}. Throws InputError.
    [[nodiscard]] PlaceholderValues with_own_files(PlaceholderValues values) const;
    /// The first `count` arguments, filled in, and the first of them as a path. Throws InputError.
    [[nodiscard]] std::vector<std::string> command(PlaceholderValues values, std::size_t count) const;

    /// Of the files that are named without a placeholder.
    [[nodiscard]] std::string common_hash() const { return hash({}); }
    /// Of the files that these values name. Given the seconds of a run that has just ended, an argument that
    /// a placeholder names and that was written meanwhile counts as the run's output, whatever it holds.
    [[nodiscard]] std::string hash(const PlaceholderValues& values,
                                   std::optional<double> run_seconds = std::nullopt) const;
    /// Whether hash() gave this, for the files as they are.
    [[nodiscard]] bool has_hash(const PlaceholderValues& values, const std::string& recorded) const;

    /// Of the files that each machine may have a copy of: the executable, which is often an interpreter, and
    /// those under `depends_on`.
    [[nodiscard]] Hashes installed_hashes(const PlaceholderValues& values) const;
    /// For a cluster's node: the same files, but hash() and has_hash() take the installed_hashes() of the
    /// machine that submitted the run. That machine would otherwise find every record stale.
    [[nodiscard]] std::shared_ptr<const ProgramFiles> as_submitted(Hashes submitted) const;

private:
    struct Part {
        std::string hash{};
        /// Empty unless a run may write it.
        std::filesystem::path possible_output{};
        /// Empty unless it is among installed_hashes().
        std::string installed_as{};
    };

    [[nodiscard]] std::vector<Part> local_parts(PlaceholderValues values) const;
    [[nodiscard]] std::vector<Part> parts(const PlaceholderValues& values) const;
    [[nodiscard]] std::string main_name(const PlaceholderValues& values) const;
    [[nodiscard]] std::filesystem::path main_file(const PlaceholderValues& values) const;
    /// Empty if it is no file.
    [[nodiscard]] std::string hash_of_file(const std::filesystem::path& path) const;

    Names names_;
    Hashes submitted_;
    std::filesystem::file_time_type created_ = std::filesystem::file_time_type::clock::now();
    mutable std::mutex mutex_;
    mutable std::map<std::string, std::string> hashes_;
    mutable std::map<std::string, std::filesystem::path> main_files_;
};

}  // namespace routebench
