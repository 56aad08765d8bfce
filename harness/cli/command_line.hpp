#pragma once

#include <string>
#include <vector>

#include "harness/cli/console.hpp"
#include "solvers/registry.hpp"

namespace routebench {

/// The whole program, on the given solvers. `arguments` leaves out the program's name. Errors go to the
/// console.
ExitStatus run_command_line(std::vector<std::string> arguments, const SolverRegistry& registry,
                            const Console& console);

/// The same on the standard streams, as the body of main(): for a program that adds solvers of its own.
int run_main(int argc, char** argv, const SolverRegistry& registry);

}  // namespace routebench
