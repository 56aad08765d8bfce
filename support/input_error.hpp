#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace routebench {

/// A fault in what the user gave us. The program prints it and exits with status 2.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause);
    /// Reads "file:line: cause", or "file: cause" when `line` is 0.
    InputError(const std::string& file, std::size_t line, const std::string& cause);
};

/// `text` in quotes, shortened and with control characters replaced, for use in a message.
std::string in_quotes(std::string_view text);

/// "unknown <kind> 'name'; did you mean 'nearest'?", with all the valid names if they are few.
std::string unknown_name(std::string_view kind, std::string_view name, const std::vector<std::string>& valid);

/// "unknown <kind> 'name'", with a suggestion only if a valid name is a few slips of the pen away. A keyword
/// in a file is more often another tool's than misspelt.
std::string unknown_keyword(std::string_view kind, std::string_view name,
                            const std::vector<std::string>& valid);

/// Where `name` stands among `names`. Throws InputError, as unknown_name() words it, if it is not there.
std::size_t position_of(std::string_view kind, std::string_view name,
                        std::span<const std::string_view> names);

}  // namespace routebench
