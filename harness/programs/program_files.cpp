#include "harness/programs/program_files.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include <fmt/format.h>
#include <unistd.h>

#include "harness/run/machine.hpp"
#include "support/input_error.hpp"
#include "support/sha256.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

/// As far as Linux reads a #! line.
constexpr std::size_t longest_first_line = 256;
/// The files of any further values are hashed when a run needs them.
constexpr std::size_t most_points_hashed_at_once = 10'000;
constexpr std::size_t most_possible_outputs = 12;
/// Stands in for the hash of a file that the run itself wrote.
constexpr std::string_view output_mark = "written";
/// Between the end of a program and the making of its record.
constexpr double seconds_to_collect = 2;

bool is_file(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

/// A path from `folder`, or without a slash a name on the PATH. Throws InputError.
fs::path find_program(const std::string& name, const fs::path& folder, bool is_started) {
    const auto will_do = [&](const fs::path& path) {
        return is_file(path) && (!is_started || access(path.c_str(), X_OK) == 0);
    };
    if (name.find('/') != std::string::npos) {
        fs::path path = folder / name;
        if (!will_do(path)) {
            throw InputError(in_quotes(path.lexically_normal().string()) +
                             (is_file(path) ? " is not executable" : " is not a file"));
        }
        std::array<char, longest_first_line> start{};
        std::ifstream(path).getline(start.data(), start.size());
        if (const std::string_view line = start.data(); line.starts_with("#!") && line.ends_with('\r')) {
            throw InputError(in_quotes(name) + " has Windows line ends, with which its #! line cannot start");
        }
        return path;
    }
    const std::string search_path = environment_variable("PATH");
    for (const std::string_view place : split(search_path, ":")) {
        if (fs::path path = fs::absolute(place) / name; will_do(path)) {
            return path;
        }
    }
    const std::string_view advice = is_file(folder / name)
                                        ? "; write ./ before one that lies beside the config"
                                    : name.find(' ') != std::string::npos
                                        ? "; no shell splits it, so give each argument as an item of a list"
                                        : "";
    throw InputError(fmt::format("there is no program {} on the PATH{}", in_quotes(name), advice));
}

/// Nothing if the text has a placeholder that is not among the values, such as {instance}.
std::optional<std::string> filled_if_known(const std::string& text, const PlaceholderValues& values) {
    try {
        return filled_in(text, values);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Every combination of the values of those parameters whose names occur in the text.
std::vector<PlaceholderValues> points_for(const std::string& text, const ProgramFiles::Axes& parameters) {
    std::vector<PlaceholderValues> points(1);
    for (const auto& [name, values] : parameters) {
        if (text.find(name) == std::string::npos) {
            continue;
        }
        std::vector<PlaceholderValues> longer;
        for (const PlaceholderValues& point : points) {
            for (std::size_t index = 0; index < values.size() && longer.size() < most_points_hashed_at_once;
                 ++index) {
                longer.emplace_back(point)[name] = values[index];
            }
        }
        points = std::move(longer);
    }
    return points;
}

}  // namespace

std::string ProgramFiles::main_name(const PlaceholderValues& values) const {
    const std::string& written =
        names_.recipe_executable.empty() ? names_.arguments.front() : names_.recipe_executable;
    return filled_if_known(written, values).value_or(written);
}

fs::path ProgramFiles::main_file(const PlaceholderValues& values) const {
    const bool is_recipe = !names_.recipe_executable.empty();
    const std::string name = main_name(values);
    const std::scoped_lock lock(mutex_);
    if (!main_files_.contains(name)) {
        main_files_.emplace(name, find_program(name, names_.folder,
                                               !is_recipe || names_.arguments.front() == "{executable}"));
    }
    return main_files_.at(name);
}

std::string ProgramFiles::hash_of_file(const fs::path& path) const {
    const std::scoped_lock lock(mutex_);
    if (!hashes_.contains(path.native())) {
        hashes_.emplace(path.native(), is_file(path) ? sha256_of_file(path) : "");
    }
    return hashes_.at(path.native());
}

void ProgramFiles::hash_program(const Axes& parameters) const {
    for (const PlaceholderValues& point :
         points_for(names_.recipe_executable + names_.arguments.front(), parameters)) {
        static_cast<void>(hash_of_file(main_file(point)));
    }
    for (const std::string& argument : std::span(names_.arguments).subspan(1)) {
        for (const PlaceholderValues& point : points_for(argument, parameters)) {
            if (const std::optional<std::string> word = filled_if_known(argument, point)) {
                static_cast<void>(hash_of_file(names_.folder / *word));
            }
        }
    }
}

void ProgramFiles::hash_dependencies(const Axes& parameters) const {
    for (const std::string& dependency : names_.dependencies) {
        for (PlaceholderValues& point : points_for(dependency, parameters)) {
            point.emplace("recipe_folder", names_.recipe_folder.string());
            const std::optional<std::string> word = filled_if_known(dependency, point);
            if (word && hash_of_file(names_.folder / *word).empty()) {
                // It throws, and says why.
                static_cast<void>(sha256_of_file(names_.folder / *word));
            }
        }
    }
}

PlaceholderValues ProgramFiles::with_own_files(PlaceholderValues values) const {
    if (!names_.recipe_executable.empty()) {
        values["executable"] = main_file(values).string();
        values["recipe_folder"] = names_.recipe_folder.string();
    }
    return values;
}

std::vector<std::string> ProgramFiles::command(PlaceholderValues values, std::size_t count) const {
    values = with_own_files(std::move(values));
    std::vector<std::string> words{
        find_program(filled_in(names_.arguments.front(), values), names_.folder, true).string()};
    for (const std::string& argument : std::span(names_.arguments).subspan(1, count - 1)) {
        words.push_back(filled_in(argument, values));
    }
    return words;
}

std::vector<ProgramFiles::Part> ProgramFiles::local_parts(PlaceholderValues values) const {
    std::vector<Part> found;
    try {
        found.push_back({.hash = hash_of_file(main_file(values)), .installed_as = main_name(values)});
    } catch (const InputError&) {
        found.push_back({"missing"});
    }
    values.emplace("recipe_folder", names_.recipe_folder.string());
    std::size_t outputs = 0;
    for (std::size_t index = 1; index < names_.arguments.size(); ++index) {
        const std::string& argument = names_.arguments[index];
        if (const std::optional<std::string> word = filled_if_known(argument, values)) {
            const fs::path path = names_.folder / *word;
            // The first argument is where an interpreter has its script.
            const bool may_be_output = index > 1 && *word != argument && outputs++ < most_possible_outputs;
            found.push_back({hash_of_file(path), may_be_output ? path : fs::path()});
        }
    }
    for (const std::string& dependency : names_.dependencies) {
        if (const std::optional<std::string> word = filled_if_known(dependency, values)) {
            found.push_back({.hash = hash_of_file(names_.folder / *word), .installed_as = *word});
        }
    }
    found.push_back({names_.recipe_text});
    return found;
}

std::vector<ProgramFiles::Part> ProgramFiles::parts(const PlaceholderValues& values) const {
    std::vector<Part> all = local_parts(values);
    for (Part& part : all) {
        if (const auto found = submitted_.find(part.installed_as); found != submitted_.end()) {
            part.hash = found->second;
        }
    }
    return all;
}

ProgramFiles::Hashes ProgramFiles::installed_hashes(const PlaceholderValues& values) const {
    Hashes hashes;
    for (const Part& part : local_parts(values)) {
        if (!part.installed_as.empty()) {
            hashes[part.installed_as] = part.hash;
        }
    }
    return hashes;
}

std::shared_ptr<const ProgramFiles> ProgramFiles::as_submitted(Hashes submitted) const {
    const auto copy = std::make_shared<ProgramFiles>(names_);
    copy->submitted_ = std::move(submitted);
    const std::scoped_lock lock(mutex_);
    copy->hashes_ = hashes_;
    return copy;
}

std::string ProgramFiles::hash(const PlaceholderValues& values, std::optional<double> run_seconds) const {
    using Clock = fs::file_time_type::clock;
    const auto duration = std::chrono::duration<double>(run_seconds.value_or(0) + seconds_to_collect);
    const auto started =
        std::max(created_, Clock::now() - std::chrono::duration_cast<Clock::duration>(duration));
    std::string hashes;
    for (const Part& part : parts(values)) {
        std::error_code ignored;
        const bool written = run_seconds && is_file(part.possible_output) &&
                             fs::last_write_time(part.possible_output, ignored) > started;
        hashes += written ? output_mark : part.hash;
    }
    return sha256(hashes);
}

bool ProgramFiles::has_hash(const PlaceholderValues& values, const std::string& recorded) const {
    const std::vector<Part> all = parts(values);
    const auto outputs =
        std::ranges::count(all, false, [](const Part& part) { return part.possible_output.empty(); });
    // A record does not say which of them its run wrote, so each subset is tried.
    for (unsigned subset = 0; subset < 1U << static_cast<unsigned>(outputs); ++subset) {
        std::string hashes;
        unsigned bit = 0;
        for (const Part& part : all) {
            const bool written = !part.possible_output.empty() && (subset >> bit++ & 1U) != 0;
            hashes += written ? output_mark : part.hash;
        }
        if (sha256(hashes) == recorded) {
            return true;
        }
    }
    return false;
}

}  // namespace routebench
