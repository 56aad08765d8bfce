#include "harness/cli/argument_parser.hpp"

#include <algorithm>

#include <CLI/CLI.hpp>

#include "solvers/parameters.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

template <typename Number>
CLI::Validator range_check(Number least, Number most) {
    const ParameterSpec spec{"", least, static_cast<double>(least), static_cast<double>(most)};
    const auto check = [spec](const std::string& text) -> std::string {
        try {
            static_cast<void>(spec.parse(text));
            return "";
        } catch (const InputError& error) {
            return replace_all(error.what(), "'' ", "");
        }
    };
    return {check, ""};
}

}  // namespace

Argument Argument::required() {
    return Argument(option_->required());
}

Argument Argument::comma_separated() {
    return Argument(option_->delimiter(','));
}

Argument Argument::between(double least, double most) {
    return Argument(option_->check(range_check(least, most)));
}

Argument Argument::whole_between(std::int64_t least, std::int64_t most) {
    return Argument(option_->check(range_check(least, most)));
}

Argument Argument::one_of(const std::vector<std::string>& words) {
    return Argument(option_->check(CLI::IsMember(words)));
}

Argument Argument::needs(Argument other) {
    return Argument(option_->needs(other.option_));
}

Argument Argument::show_default() {
    return Argument(option_->capture_default_str());
}

Argument Command::add(const std::string& names, Variable variable, const std::string& help) {
    CLI::Option* const option =
        std::visit([&](auto* target) { return command_->add_option(names, *target, help); }, variable);
    if (std::holds_alternative<std::vector<std::string>*>(variable) && !option->get_positional()) {
        option->allow_extra_args(false);
    }
    return Argument(option);
}

void Command::add_flag(const std::string& name, bool* variable, const std::string& help) {
    command_->add_flag(name, *variable, help);
}

void Command::hide() {
    command_->group("");
}

ArgumentParser::ArgumentParser(const std::string& description, const std::string& version)
    : app_(std::make_unique<CLI::App>(description, "routebench")) {
    app_->set_version_flag("--version", version);
    app_->require_subcommand(0, 1);
}

ArgumentParser::~ArgumentParser() = default;

Command ArgumentParser::add_command(const std::string& name, const std::string& help,
                                    std::function<ExitStatus()> action) {
    names_.push_back(name);
    return Command(
        app_->add_subcommand(name, help)->callback([this, act = std::move(action)] { status_ = act(); }));
}

ExitStatus ArgumentParser::execute(std::vector<std::string> arguments, const Console& console) {
    if (arguments.empty()) {
        console.log << app_->help();
        return ExitStatus::bad_input;
    }
    if (!arguments.front().starts_with('-') && std::ranges::count(names_, arguments.front()) == 0) {
        throw InputError(unknown_name("command", arguments.front(), names_));
    }
    try {
        // CLI11 takes them last first.
        std::ranges::reverse(arguments);
        app_->parse(arguments);
        return status_;
    } catch (const CLI::ParseError& error) {
        return app_->exit(error, console.out, console.log) == 0 ? ExitStatus::done : ExitStatus::bad_input;
    }
}

std::vector<CommandHelp> ArgumentParser::commands() const {
    const CLI::App& app = *app_;
    std::vector<CommandHelp> commands;
    for (const CLI::App* command :
         app.get_subcommands([](const CLI::App* one) { return !one->get_group().empty(); })) {
        commands.push_back({command->get_name(), command->get_description()});
        for (const CLI::Option* option : command->get_options()) {
            if (option != command->get_help_ptr()) {
                commands.back().arguments.push_back(
                    {option->get_positional() ? option->get_name(true) : option->get_name(),
                     option->get_description(), option->get_default_str(), option->get_expected_min() > 0,
                     option->get_required()});
            }
        }
    }
    return commands;
}

}  // namespace routebench
