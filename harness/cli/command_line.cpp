#include "harness/cli/command_line.hpp"

#include <csignal>
#include <iostream>

#include <unistd.h>

#include "harness/cli/command_groups.hpp"
#include "harness/cli/listings.hpp"
#include "harness/config/config_shape.hpp"
#include "harness/run/build_info.hpp"
#include "harness/run/machine.hpp"

namespace routebench {
namespace {

constexpr const char* program_description =
    "Benchmarks arc and vehicle routing methods, and sets the results beside the published ones.";

std::string listing(const std::string& what, bool as_markdown, const CommandContext& context) {
    if (what == "solvers") {
        return as_markdown ? list_solvers_as_markdown(context.registry) : list_solvers(context.registry);
    }
    if (what == "recipes") {
        return list_program_recipes();
    }
    return what == "instances" ? list_instances(context.library) : list_configs();
}

/// The commands that describe the program itself.
void declare_descriptions(ArgumentParser& parser, const CommandContext& context) {
    const auto add_printer = [&](const std::string& name, const std::string& help,
                                 const std::function<std::string()>& text) {
        return parser.add_command(name, help, [text, &context] {
            context.console.out << text();
            return ExitStatus::done;
        });
    };
    const auto what = std::make_shared<std::string>();
    const auto as_markdown = std::make_shared<bool>(false);
    Command list =
        add_printer("list", "List the solvers, instances, configs or recipes",
                    [what, as_markdown, &context] { return listing(*what, *as_markdown, context); });
    list.add("what", what.get(), "What to list")
        .required()
        .one_of({"solvers", "instances", "configs", "recipes"});
    list.add_flag("--markdown", as_markdown.get(), "List the solvers as a page of the manual");
    add_printer("schema", "Print the JSON Schema of configs",
                [&context] { return config_schema(context.registry); });
    add_printer("man", "Print the manual page",
                [&parser] { return man_page(program_description, parser.commands()); });
    add_printer("completion", "Print the completion script for bash and zsh",
                [&parser] { return completion_script(parser.commands()); });
}

ExitStatus execute_command(std::vector<std::string> arguments, const SolverRegistry& registry,
                           const Console& console) {
    InstanceLibrary library = InstanceLibrary::from_environment(console.log);
    const CommandContext context{registry, library, console};
    ArgumentParser parser(program_description,
                          std::string("routebench ") + build_info.version + ", build " + build_info.build);
    declare_experiment_commands(parser, context);
    declare_instance_commands(parser, context);
    declare_descriptions(parser, context);
    return parser.execute(std::move(arguments), console);
}

}  // namespace

ExitStatus run_command_line(std::vector<std::string> arguments, const SolverRegistry& registry,
                            const Console& console) {
    try {
        const ExitStatus status = execute_command(std::move(arguments), registry, console);
        if (!console.out.flush()) {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    } catch (const InputError& error) {
        console.log << "error: " << error.what() << '\n';
        return ExitStatus::bad_input;
    } catch (const std::bad_alloc&) {
        console.log << "error: out of memory\n";
        return ExitStatus::failed;
    } catch (const std::exception& error) {
        console.log << "error: " << error.what() << '\n';
        return ExitStatus::failed;
    }
}

int run_main(int argc, char** argv, const SolverRegistry& registry) {
    // A limit on the size of files is then an error like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    const Console console{std::cout, std::cerr, terminal_width(STDOUT_FILENO), terminal_width(STDERR_FILENO)};
    return static_cast<int>(run_command_line({argv + 1, argv + argc}, registry, console));
}

}  // namespace routebench
