#pragma once

#include <filesystem>
#include <iosfwd>

#include "solvers/registry.hpp"
#include "tests/soak/judge.hpp"

// The soak test: every solver of a registry, on harsh random instances of every problem and feature that it
// declares, with random settings of every parameter that it declares. A new solver joins by being registered.
namespace routebench::soak {

struct SoakOptions {
    std::uint64_t seed = 1;
    std::size_t first_case = 0;
    /// It ends at the first of these three limits.
    std::size_t cases = no_index;
    double seconds = infinity;
    std::size_t most_failures = 20;
    /// Empty for all.
    std::vector<std::string> solvers{};
    /// One case in so many has 12 to 40 services. 0 for none.
    std::size_t large_one_in = 1000;
    /// For each run.
    double time_limit = 1;
    /// This ending, and every worse one, is a failure.
    Ending least_failure = Ending::unverified;
    /// Where failing instances are saved. If it is empty, they are neither shrunk nor saved.
    std::filesystem::path folder{};
};

struct Tally {
    /// For each solver, how many of its cases had each ending.
    std::map<std::string, std::array<std::size_t, ending_names.size()>> endings{};
    std::size_t cases = 0;
    /// Those of 12 to 40 services.
    std::size_t large_cases = 0;
    std::size_t failures = 0;
};

/// Writes each failure to `log` as it is found, with the commands that repeat it, and then the tally.
Tally soak(const SolverRegistry& registry, const SoakOptions& options, std::ostream& log);

}  // namespace routebench::soak
