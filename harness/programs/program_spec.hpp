#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/programs/output_patterns.hpp"
#include "harness/programs/program_keys.hpp"
#include "problems/formats/instance_writer.hpp"
#include "problems/model/instance_options.hpp"

namespace routebench {

class ProgramFiles;

/// What a program gets as its instance.
enum class InstanceForm {
    /// Written anew, with its options applied.
    rewritten,
    /// The bytes of its file, without the options.
    original,
    /// Only CVRPLIB's usual lines, which state neither a fleet nor a rounding.
    cvrplib,
};

/// How long a program may go on after its time limit, before it is asked to stop.
struct Grace {
    double seconds = 0;
    double share_of_limit = 0;

    [[nodiscard]] double after(double time_limit) const { return seconds + share_of_limit * time_limit; }
};

/// A user's solver, as an entry of a config and its recipe describe it. docs/own-solver.md explains the keys.
struct ProgramSpec {
    /// The entry as JSON, from which another process can read the same again.
    std::string entry{};
    std::string name{};
    /// Where relative paths start.
    std::filesystem::path folder{};
    /// As written, with their placeholders.
    std::vector<std::string> arguments{};
    /// With each parameter at its first value.
    std::filesystem::path executable{};
    /// Of a rewritten instance. Absent for the usual format of each.
    std::optional<Format> format{};
    /// Empty if they follow from `features`.
    std::vector<Problem> problems{};
    std::optional<OutputPatterns> patterns{};
    /// Each parameter's values. Those under `set` fill placeholders. The others, each with one value, put
    /// defining_program_keys() into a run's key.
    std::map<std::string, std::vector<std::string>> parameters{};
    /// Of the files that all its runs have in common. ProgramFiles::hash() covers one run's.
    std::string hash{};
    /// Why it cannot run on this machine, with the file and line. Its records can be reported all the same.
    std::string missing{};

    InstanceForm instance_form = InstanceForm::rewritten;
    /// All that it handles. Absent if that follows from `problems`.
    std::optional<Features> features{};
    InstanceOptions assumes{};
    std::vector<std::string> fleet_arguments{};
    /// Empty if {rounding} is spelt as the option is.
    std::map<std::string, std::string> rounding_words{};
    /// Texts with placeholders, by their names in the scratch folder.
    std::map<std::string, std::string> input_files{};
    std::string working_folder = ".";
    /// A pattern for paths, with placeholders. Empty if it writes none.
    std::string solution_file{};
    /// Whether that pattern is only our guess for a program that is given {scratch}.
    bool solution_file_is_guessed = false;
    /// 0 if it prints costs in full.
    int cost_digits = 0;
    bool counts_cpu_time = false;
    /// Absent for the grace of its config.
    std::optional<Grace> grace{};
    /// The names of the placeholders through which it is told something.
    std::set<std::string> placeholders{};
    std::shared_ptr<const ProgramFiles> files{};

    [[nodiscard]] bool writes_solution_file() const { return !solution_file.empty(); }
    /// The values, and for a recipe those of {executable} and {recipe_folder}.
    [[nodiscard]] std::map<std::string, std::string> with_own_files(
        std::map<std::string, std::string> values) const;
    /// The executable and the arguments, with their placeholders filled in. Throws InputError on a name that
    /// is not among the values.
    [[nodiscard]] std::vector<std::string> command(const std::map<std::string, std::string>& values) const;
};

/// Finds and hashes the program's files. Throws InputError with the line of the first fault.
ProgramSpec read_program_spec(const JsonNode& entry, const std::filesystem::path& folder);

}  // namespace routebench
