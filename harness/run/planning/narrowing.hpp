#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/config/config.hpp"

namespace routebench {

/// What the command line changes in a config.
struct Narrowing {
    /// Names, families or patterns. Empty for all.
    std::vector<std::string> instances{};
    /// Labels, solver names or patterns. Empty for all.
    std::vector<std::string> solvers{};
    std::optional<double> time_limit{};
    std::optional<double> memory_limit_mb{};
    std::optional<double> grace_seconds{};
    /// For each solver that has it and whose entry names none.
    std::string preset{};

    /// Each throws InputError if a pattern fits nothing.
    [[nodiscard]] std::vector<InstanceChoice> instances_of(const Config& config) const;
    [[nodiscard]] std::vector<SolverChoice> solvers_of(const Config& config) const;
    [[nodiscard]] Limits limits_of(const Config& config) const;

    /// Throws InputError if a pattern or the preset fits nothing in any of the configs.
    void require_fit(std::span<const Config> configs) const;
    /// Without the patterns that fit nothing in this config. Nothing if that leaves it no run.
    [[nodiscard]] std::optional<Narrowing> within(const Config& config) const;
};

}  // namespace routebench
