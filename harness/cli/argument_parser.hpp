#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "harness/cli/command_help.hpp"
#include "harness/cli/console.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): CLI11's own name.
namespace CLI {
class App;
class Option;
}  // namespace CLI

// Declares commands and their arguments. CLI11 does the parsing; it is slow to compile, so only
// argument_parser.cpp includes it.
namespace routebench {

/// A declared argument. Each function adds a rule to it.
class Argument {
public:
    explicit Argument(CLI::Option* option) : option_(option) {}

    Argument required();
    /// A list that may also be given as one word, with commas.
    Argument comma_separated();
    /// Also refuses "nan", and negative numbers for unsigned variables.
    Argument between(double least, double most);
    Argument whole_between(std::int64_t least, std::int64_t most);
    Argument one_of(const std::vector<std::string>& words);
    Argument needs(Argument other);
    /// The help shows the value that its variable has now.
    Argument show_default();

private:
    CLI::Option* option_;
};

class Command {
public:
    using Variable = std::variant<std::string*, std::vector<std::string>*, double*, std::optional<double>*,
                                  std::size_t*, std::optional<std::size_t>*, std::int64_t*>;

    explicit Command(CLI::App* command) : command_(command) {}

    /// `names` is "--option", "positional", or several with commas. An option for a list takes one value each
    /// time that it is given. The variable must outlive the parser.
    Argument add(const std::string& names, Variable variable, const std::string& help);
    void add_flag(const std::string& name, bool* variable, const std::string& help);
    /// Leaves the command out of the help.
    void hide();

private:
    CLI::App* command_;
};

class ArgumentParser {
public:
    ArgumentParser(const std::string& description, const std::string& version);
    ~ArgumentParser();
    ArgumentParser(const ArgumentParser&) = delete;
    ArgumentParser& operator=(const ArgumentParser&) = delete;

    /// The action is called once the command's arguments are in their variables.
    Command add_command(const std::string& name, const std::string& help, std::function<ExitStatus()> action);

    /// Parses, and returns what the command's action does. Bad usage is told to the console. Throws
    /// InputError on an unknown command.
    ExitStatus execute(std::vector<std::string> arguments, const Console& console);

    /// The commands that are not hidden.
    [[nodiscard]] std::vector<CommandHelp> commands() const;

private:
    std::unique_ptr<CLI::App> app_;
    std::vector<std::string> names_;
    ExitStatus status_ = ExitStatus::bad_input;
};

}  // namespace routebench
