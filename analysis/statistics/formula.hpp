#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace routebench {

/// Arithmetic on named numbers, such as "100 * (upper_bound - lower_bound) / upper_bound", on muParser.
/// Copies share their parser, so they are for one thread.
class Formula {
public:
    using Lookup = std::function<std::optional<double>(const std::string& name)>;

    /// Throws InputError if it is malformed.
    explicit Formula(const std::string& text);

    [[nodiscard]] const std::vector<std::string>& names() const;
    /// Nothing if a name has no value, or the result is not finite.
    [[nodiscard]] std::optional<double> evaluate(const Lookup& lookup) const;

private:
    struct Compiled;
    std::shared_ptr<Compiled> compiled_;
};

}  // namespace routebench
