#pragma once

#include "harness/catalog/instance_library.hpp"
#include "harness/cli/argument_parser.hpp"
#include "harness/config/config.hpp"
#include "solvers/registry.hpp"

// Each function declares a group of commands with their arguments, and says what each command calls.
namespace routebench {

/// What the commands work with. It must outlive the parser.
struct CommandContext {
    const SolverRegistry& registry;
    InstanceLibrary& library;
    const Console& console;
};

/// run, report, compare, merge, and Slurm's work.
void declare_experiment_commands(ArgumentParser& parser, const CommandContext& context);

/// solve, check, info, fetch, generate, convert and simulate.
void declare_instance_commands(ArgumentParser& parser, const CommandContext& context);

inline void add_limit_arguments(Command command, Command::Variable seconds, Command::Variable megabytes) {
    command.add("--time-limit", seconds, "Seconds for each run")
        .between(shortest_time_limit, longest_time_limit);
    command.add("--memory-limit", megabytes, "MB for each run")
        .between(least_memory_limit_mb, most_memory_limit_mb);
}

}  // namespace routebench
