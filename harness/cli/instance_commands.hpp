#pragma once

#include <string>
#include <vector>

#include "analysis/records/record.hpp"
#include "harness/catalog/instance_library.hpp"
#include "harness/cli/console.hpp"
#include "solvers/registry.hpp"

// The commands that work on single instances. Each throws InputError on bad input.
namespace routebench {

/// An instance on the command line.
struct InstanceArgument {
    std::string path_or_name{};
    /// Each as "option=value".
    std::vector<std::string> options{};
};

struct SolveOptions {
    InstanceArgument instance{};
    std::string solver{};
    /// Each as "parameter=value".
    std::vector<std::string> settings{};
    Limits limits{};
    std::uint64_t seed = 1;
    bool json = false;
    /// Where the solution goes, if anywhere.
    std::string output{};
    /// Empty for the solver's defaults.
    std::string preset{};
    /// Where the certificate of its bound goes, if it is to make one.
    std::string certificate{};
};

struct InstanceOutput {
    /// Empty for standard output.
    std::string file{};
    /// Empty to go by the file's extension and the problem.
    std::string format{};
};

struct GenerateOptions {
    Recipe recipe{};
    /// If given, it gets the recipe's windows in place of a generated network.
    InstanceArgument network{};
    InstanceOutput output{};
};

struct VerifyOptions;

struct SimulateOptions {
    InstanceArgument instance{};
    std::string solution_file{};
    std::size_t days = 100'000;
    std::uint64_t seed = 1;
};

ExitStatus solve_command(const SolveOptions& options, const SolverRegistry& registry,
                         InstanceLibrary& library, const Console& console);

ExitStatus check_command(const InstanceArgument& instance, const std::string& solution_file,
                         InstanceLibrary& library, const Console& console);

ExitStatus verify_command(const InstanceArgument& instance, const VerifyOptions& options,
                          InstanceLibrary& library, const Console& console);

ExitStatus simulate_command(const SimulateOptions& options, InstanceLibrary& library, const Console& console);

ExitStatus info_command(const InstanceArgument& instance, InstanceLibrary& library, const Console& console);

/// `patterns` are names, families or patterns; none means the whole catalog.
ExitStatus fetch_command(const std::vector<std::string>& patterns, InstanceLibrary& library,
                         const Console& console);

/// Writes to standard output if `output` is empty.
ExitStatus generate_command(CarpShape shape, const std::string& output, const Console& console);

ExitStatus generate_command(const GenerateOptions& options, InstanceLibrary& library, const Console& console);

ExitStatus convert_command(const InstanceArgument& instance, const InstanceOutput& output,
                           InstanceLibrary& library, const Console& console);

}  // namespace routebench
