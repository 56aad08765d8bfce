#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace routebench {

using ParameterValue = std::variant<bool, std::int64_t, double, std::string>;

std::string to_string(const ParameterValue& value);

/// A solver's parameter. Listings, validation and the manual's tables all come from this declaration.
struct ParameterSpec {
    std::string name{};
    /// Its type is the parameter's.
    ParameterValue default_value{};
    /// The range of a number.
    double least = 0;
    double most = 0;
    /// The values of a word.
    std::vector<std::string> choices{};
    std::string help{};

    /// "0 to 0.99", "true, false" or the choices.
    [[nodiscard]] std::string range() const;
    /// Throws InputError if `text` is not a value in range.
    [[nodiscard]] ParameterValue parse(std::string_view text) const;
};

ParameterSpec flag_parameter(std::string name, bool usual, std::string help);
ParameterSpec count_parameter(std::string name, std::size_t usual, double least, double most,
                              std::string help);

/// A valid value for each parameter of one solver.
class Parameters {
public:
    /// The defaults, overridden by `settings`. Throws InputError on an unknown name or a bad value.
    explicit Parameters(const std::vector<ParameterSpec>& specs,
                        const std::map<std::string, std::string>& settings = {});

    [[nodiscard]] bool flag(const std::string& name) const { return std::get<bool>(values_.at(name)); }
    /// An integer parameter that cannot be negative.
    [[nodiscard]] std::size_t count(const std::string& name) const {
        return static_cast<std::size_t>(std::get<std::int64_t>(values_.at(name)));
    }
    [[nodiscard]] double real(const std::string& name) const { return std::get<double>(values_.at(name)); }
    [[nodiscard]] const std::string& choice(const std::string& name) const {
        return std::get<std::string>(values_.at(name));
    }
    /// The enumerator at the position of a word among `names`.
    template <typename Enum>
    [[nodiscard]] Enum choice_among(const std::string& name, const std::vector<std::string>& names) const {
        return static_cast<Enum>(std::ranges::find(names, choice(name)) - names.begin());
    }
    [[nodiscard]] const std::map<std::string, ParameterValue>& values() const { return values_; }

private:
    std::map<std::string, ParameterValue> values_;
};

}  // namespace routebench
