#include "solvers/parameters.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {

std::string to_string(const ParameterValue& value) {
    return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

std::string ParameterSpec::range() const {
    if (std::holds_alternative<bool>(default_value)) {
        return "true, false";
    }
    if (std::holds_alternative<std::string>(default_value)) {
        return fmt::format("{}", fmt::join(choices, ", "));
    }
    return fmt::format("{} to {}", least, most);
}

ParameterValue ParameterSpec::parse(std::string_view text) const {
    if (std::holds_alternative<std::string>(default_value)) {
        if (std::ranges::find(choices, text) == choices.end()) {
            throw InputError(unknown_name(fmt::format("value of '{}':", name), text, choices));
        }
        return std::string(text);
    }
    if (std::holds_alternative<bool>(default_value)) {
        if (text != "true" && text != "false") {
            throw InputError(fmt::format("'{}' must be true or false, not {}", name, in_quotes(text)));
        }
        return text == "true";
    }
    const bool whole = std::holds_alternative<std::int64_t>(default_value);
    const std::optional<double> number = parse_number(text);
    if (!number || *number < least || *number > most || (whole && *number != std::floor(*number))) {
        throw InputError(fmt::format("'{}' must be a {}number from {}, not {}", name, whole ? "whole " : "",
                                     range(), in_quotes(text)));
    }
    return whole ? ParameterValue(static_cast<std::int64_t>(*number)) : ParameterValue(*number);
}

ParameterSpec flag_parameter(std::string name, bool usual, std::string help) {
    return {.name = std::move(name), .default_value = usual, .help = std::move(help)};
}

ParameterSpec count_parameter(std::string name, std::size_t usual, double least, double most,
                              std::string help) {
    return {std::move(name), static_cast<std::int64_t>(usual), least, most, {}, std::move(help)};
}

Parameters::Parameters(const std::vector<ParameterSpec>& specs,
                       const std::map<std::string, std::string>& settings) {
    std::vector<std::string> names;
    for (const ParameterSpec& spec : specs) {
        values_[spec.name] = spec.default_value;
        names.push_back(spec.name);
    }
    for (const auto& [name, text] : settings) {
        const auto spec = std::ranges::find(specs, name, &ParameterSpec::name);
        if (spec == specs.end()) {
            throw InputError(unknown_name("parameter", name, names));
        }
        values_[name] = spec->parse(text);
    }
}

}  // namespace routebench
