#pragma once

#include <string>
#include <vector>

// The man page and the shell's completion, both from the declarations that parse the command line.
namespace routebench {

struct ArgumentHelp {
    /// An option's starts with "--".
    std::string name{};
    std::string help{};
    std::string usual{};
    bool takes_value = false;
    bool required = false;

    [[nodiscard]] bool is_option() const { return name.starts_with("--"); }
};

struct CommandHelp {
    std::string name{};
    std::string help{};
    std::vector<ArgumentHelp> arguments{};
};

/// In roff.
std::string man_page(const std::string& description, const std::vector<CommandHelp>& commands);

/// For bash, and for zsh through bashcompinit.
std::string completion_script(const std::vector<CommandHelp>& commands);

}  // namespace routebench
