#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/records/record.hpp"
#include "solvers/registry.hpp"
#include "support/scratch_folder.hpp"

namespace routebench::test {

class TemporaryFolder : public ScratchFolder {
public:
    /// Returns the file's path.
    std::string write(const std::string& name, std::string_view text) const;
    [[nodiscard]] std::string read(const std::string& name) const;
};

struct Invocation {
    int status = 0;
    std::string out{};
    std::string log{};
};

/// A user's working folder with kite.dat in it, where no public file can be found. The program that it runs
/// also has the solver `naughty`, which does what its parameter `act` says.
class Workspace : public TemporaryFolder {
public:
    Workspace();
    ~Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

    [[nodiscard]] Invocation run(std::vector<std::string> arguments) const;
    /// `routebench solve kite.dat --json` with more arguments.
    [[nodiscard]] Record solve(std::vector<std::string> arguments) const;
    /// The files in results/runs, by name.
    [[nodiscard]] std::map<std::string, std::string> stored() const;

private:
    std::filesystem::path previous_folder_;
    std::map<std::string, std::string> previous_variables_;
    SolverRegistry registry_;
};

}  // namespace routebench::test
