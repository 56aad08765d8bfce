#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "analysis/statistics/vocabulary.hpp"
#include "support/json_node.hpp"
#include "support/shape.hpp"

// What a config's tables, figures and claims have in common. Each reader throws InputError with the line of
// the first fault.
namespace routebench {

/// What a config's tables, figures and claims may refer to.
struct SpecContext {
    std::vector<SolverEntry> solvers{};
    std::vector<std::string> families{};
    /// Where files of published figures are looked for, in order.
    std::vector<std::filesystem::path> published_folders{};
    /// The instances' names and labels.
    std::vector<std::string> instances{};

    /// The label that `node` holds. Throws InputError if no solver has it.
    [[nodiscard]] std::string solver_label(const JsonNode& node) const;
    /// The same where it must be the full label of one solver.
    [[nodiscard]] std::string one_solver(const JsonNode& node) const;
    /// The labels under `key`, which may be missing.
    [[nodiscard]] std::vector<std::string> solver_labels(const JsonNode& node, std::string_view key) const;
};

/// What a cell does with runs that did not finish.
enum class Unfinished {
    /// Their values can only grow, so the cell shows a lower bound.
    lower_bound,
    /// The cell shows no number.
    blank,
    /// They count like any other.
    include,
    /// They alone count.
    only,
};

/// As configs spell them, in the order of Unfinished.
const std::vector<std::string>& unfinished_names();

/// What suits a formula: times and lower bounds can only grow, and a score counts an unfinished run.
Unfinished usual_unfinished(const std::string& formula, const Vocabulary& vocabulary);

/// The keys `instances` and `where`.
struct InstanceFilter {
    /// Families, names or patterns. Empty for all.
    std::vector<std::string> names{};
    std::optional<Formula> where{};

    /// Replaces those of the two that `node` has.
    void read(const JsonNode& node, const SpecContext& context, const Vocabulary& vocabulary);
    /// Positions in `results.instances`.
    [[nodiscard]] std::vector<std::size_t> select(const Results& results, const Vocabulary& vocabulary) const;
};

/// The enumerator at the position of the member's value in `names`.
template <typename Enum>
Enum read_choice(const JsonNode& node, std::string_view key, const std::vector<std::string>& names,
                 Enum fallback) {
    const JsonNode* const member = node.find(key);
    return member == nullptr ? fallback : static_cast<Enum>(member->choice(names));
}

/// `own`, followed by the keys that InstanceFilter::read() and read_own_names() take.
std::vector<Shape::Member> with_shared_keys(std::vector<Shape::Member> own);

/// Adds the names under `from` and `define`.
void read_own_names(const JsonNode& node, const SpecContext& context, Vocabulary& vocabulary);

/// Names the nearest valid name if it uses one that the vocabulary lacks.
Formula read_formula(const JsonNode& node, const Vocabulary& vocabulary);

/// The formula under `key`, if there is one. It may use no value of a run.
std::optional<Formula> read_instance_formula(const JsonNode& node, std::string_view key,
                                             const Vocabulary& vocabulary);

/// The `name` of a table or figure, which names its files.
std::string read_output_name(const JsonNode& node);

}  // namespace routebench
