#include "tests/helpers/workspace.hpp"

#include <cstdlib>
#include <sstream>

#include "harness/cli/command_line.hpp"
#include "harness/run/machine.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/naughty_solver.hpp"

namespace routebench::test {

namespace fs = std::filesystem;

std::string TemporaryFolder::write(const std::string& name, std::string_view text) const {
    write_atomically(path() / name, text);
    return (path() / name).string();
}

std::string TemporaryFolder::read(const std::string& name) const {
    return read_bytes(path() / name);
}

Workspace::Workspace() : previous_folder_(fs::current_path()), registry_(SolverRegistry::built_in()) {
    registry_.add(make_naughty_solver());
    write("kite.dat", kite);
    fs::current_path(path());
    for (const char* const name : {"ROUTEBENCH_INSTANCES", "XDG_CACHE_HOME"}) {
        previous_variables_[name] = environment_variable(name);
        setenv(name, path().c_str(), 1);
    }
}

Workspace::~Workspace() {
    std::error_code ignored;
    fs::current_path(previous_folder_, ignored);
    for (const auto& [name, value] : previous_variables_) {
        setenv(name.c_str(), value.c_str(), 1);
    }
}

Invocation Workspace::run(std::vector<std::string> arguments) const {
    std::ostringstream out;
    std::ostringstream log;
    const ExitStatus status = run_command_line(std::move(arguments), registry_, {out, log});
    return {static_cast<int>(status), out.str(), log.str()};
}

Record Workspace::solve(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"solve", "kite.dat", "--json"});
    const Invocation invocation = run(arguments);
    return read_record(invocation.log, invocation.out);
}

std::map<std::string, std::string> Workspace::stored() const {
    std::map<std::string, std::string> files;
    std::error_code ignored;
    for (const fs::directory_entry& file : fs::directory_iterator(path() / "results" / "runs", ignored)) {
        files[file.path().filename().string()] = read_bytes(file.path());
    }
    return files;
}

}  // namespace routebench::test
