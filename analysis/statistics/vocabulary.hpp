#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/published/published_figures.hpp"
#include "analysis/records/results.hpp"
#include "analysis/statistics/formula.hpp"

namespace routebench {

/// The names that a table's formulas may use, and their values for one run.
struct Vocabulary {
    PublishedFigures published{};
    /// The table's own names: for each, a formula by family, with "*" for any other family.
    std::map<std::string, std::map<std::string, Formula>> definitions{};

    [[nodiscard]] std::vector<std::string> names() const;
    [[nodiscard]] bool knows(const std::string& name) const;
    /// Whether the name is free, or is a score's that no definition uses, this one included.
    [[nodiscard]] bool may_define(const std::string& name,
                                  const std::map<std::string, Formula>& by_family) const;
    /// Throws InputError, with the nearest valid name, if the formula uses one that means nothing.
    void check(const Formula& formula) const;
    /// Whether it needs a run, and not just an instance.
    [[nodiscard]] bool needs_record(const Formula& formula) const;
    /// `record` may be null.
    [[nodiscard]] std::optional<double> evaluate(const Formula& formula, const InstanceEntry& instance,
                                                 const Record* record) const;
};

}  // namespace routebench
