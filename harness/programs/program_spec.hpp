#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "problems/formats/instance_writer.hpp"
#include "support/shape.hpp"

namespace re2 {
class RE2;
}

namespace routebench {

/// A regular expression in RE2's syntax, whose matching takes linear time on any output.
class Pattern {
public:
    /// Matches nothing.
    Pattern() = default;
    /// Throws InputError if the node holds no valid expression, or lacks a group that is needed.
    Pattern(const JsonNode& node, bool needs_group);

    [[nodiscard]] bool is_given() const { return expression_ != nullptr; }
    /// If it is found in the line: its first group, or "" if it has none.
    [[nodiscard]] std::optional<std::string> find_in(std::string_view line) const;

private:
    std::shared_ptr<const re2::RE2> expression_;
};

/// What is looked for in each line that a program prints.
struct OutputPatterns {
    Pattern route{};
    Pattern cost{};
    Pattern lower_bound{};
    Pattern optimal{};
    Pattern infeasible{};
    std::map<std::string, Pattern> stats{};
};

/// A user's solver, as an entry of a config describes it. docs/own-solver.md explains the keys.
struct ProgramSpec {
    /// The entry as JSON, from which another process can read the same again.
    std::string entry{};
    std::string name{};
    /// Where it runs, and where relative paths start.
    std::filesystem::path folder{};
    /// As written, with their placeholders.
    std::vector<std::string> arguments{};
    std::filesystem::path executable{};
    /// Absent for the usual format of each instance.
    std::optional<Format> format{};
    std::vector<Problem> problems{};
    std::optional<OutputPatterns> patterns{};
    /// Each parameter's values. Those under `set` fill placeholders. The others, each with one value, put the
    /// arguments, format and patterns into a run's key.
    std::map<std::string, std::vector<std::string>> parameters{};
    /// Of the executable, the arguments that name files, and the files under `depends_on`.
    std::string hash{};
    /// Why it cannot run on this machine, with the file and line. Its records can be reported all the same.
    std::string missing{};

    [[nodiscard]] bool writes_solution_file() const;
    /// The arguments with each "{name}" replaced, and "{{" and "}}" by single braces. Throws InputError on a
    /// name that is not among the values.
    [[nodiscard]] std::vector<std::string> command(const std::map<std::string, std::string>& values) const;
};

/// The keys that only a program's entry has.
std::vector<Shape::Member> program_keys();

/// Finds and hashes the program's files. Throws InputError with the line of the first fault.
ProgramSpec read_program_spec(const JsonNode& entry, const std::filesystem::path& folder);

}  // namespace routebench
