#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/shape.hpp"

namespace re2 {
class RE2;
}

namespace routebench {

/// A regular expression in RE2's syntax, whose matching takes linear time on any output.
class Pattern {
public:
    /// Matches nothing.
    Pattern() = default;
    /// Throws InputError if the node holds no valid expression, or lacks a group that is needed.
    Pattern(const JsonNode& node, bool needs_group);

    [[nodiscard]] bool is_given() const { return expression_ != nullptr; }
    [[nodiscard]] bool has_group(const std::string& name) const;
    /// If it is found in the line: its first group, or "" if it has none.
    [[nodiscard]] std::optional<std::string> find_in(std::string_view line) const;
    /// If it is found in the line: the group (?P<name>...), which it must have.
    [[nodiscard]] std::optional<std::string> find_in(std::string_view line, const std::string& name) const;

private:
    std::shared_ptr<const re2::RE2> expression_;
};

/// What is looked for in each line that a program prints.
struct OutputPatterns {
    Pattern route{};
    Pattern cost{};
    Pattern lower_bound{};
    Pattern optimal{};
    Pattern infeasible{};
    std::map<std::string, Pattern> stats{};
    /// Each gives a cost without its routes, and perhaps its time.
    std::vector<Pattern> progress{};
    /// With placeholders. After the run, their lines go to all patterns but `stats`.
    std::vector<std::string> files{};
    /// What `route` calls the first customer.
    std::int64_t first_customer = 1;
};

Shape output_patterns_shape();

/// Reads objects of that shape, of which a later one overrides an earlier. Throws InputError.
OutputPatterns read_output_patterns(std::span<const JsonNode* const> layers, bool has_solution_file);

/// The number in a pattern's group, without the punctuation after it, if there is one.
std::optional<double> number_before_punctuation(std::string_view group);

}  // namespace routebench
