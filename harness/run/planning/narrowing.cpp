#include "harness/run/planning/narrowing.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace routebench {
namespace {

/// The items with a name that fits one of the patterns, or all if there are none. Every pattern must fit some
/// item.
template <typename Item>
std::vector<Item> narrowed(const std::vector<Item>& items, const std::vector<std::string>& patterns,
                           std::string_view kind) {
    std::vector<bool> wanted(items.size(), patterns.empty());
    for (const std::string& pattern : patterns) {
        std::vector<std::string> all_names;
        bool fits_any = false;
        for (std::size_t index = 0; index < items.size(); ++index) {
            for (const std::string& name : items[index].names()) {
                const bool fits = matches(pattern, name);
                wanted[index] = wanted[index] || fits;
                fits_any = fits_any || fits;
                all_names.push_back(name);
            }
        }
        if (!fits_any) {
            std::ranges::sort(all_names);
            all_names.erase(std::unique(all_names.begin(), all_names.end()), all_names.end());
            throw InputError(unknown_name(fmt::format("{} in this config:", kind), pattern, all_names));
        }
    }
    std::vector<Item> kept;
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (wanted[index]) {
            kept.push_back(items[index]);
        }
    }
    return kept;
}

/// Leaves the patterns that fit some item. Returns false if there were patterns and none is left.
template <typename Item>
bool keep_fitting(std::vector<std::string>& patterns, const std::vector<Item>& items) {
    const bool had_any = !patterns.empty();
    std::erase_if(patterns, [&](const std::string& pattern) {
        return std::ranges::none_of(items, [&](const Item& item) {
            return std::ranges::any_of(item.names(),
                                       [&](const std::string& name) { return matches(pattern, name); });
        });
    });
    return !had_any || !patterns.empty();
}

}  // namespace

std::vector<InstanceChoice> Narrowing::instances_of(const Config& config) const {
    return narrowed(config.instances, instances, "instance");
}

std::vector<SolverChoice> Narrowing::solvers_of(const Config& config) const {
    std::vector<SolverChoice> chosen = narrowed(config.solvers, solvers, "solver");
    use_default_preset(chosen, preset);
    for (SolverChoice& solver : chosen) {
        solver.time_limit = time_limit ? std::nullopt : solver.time_limit;
    }
    return chosen;
}

Limits Narrowing::limits_of(const Config& config) const {
    return {time_limit.value_or(config.limits.seconds), memory_limit_mb.value_or(config.limits.memory_mb),
            grace_seconds.value_or(config.limits.grace_seconds)};
}

std::optional<Narrowing> Narrowing::within(const Config& config) const {
    Narrowing part = *this;
    return keep_fitting(part.instances, config.instances) && keep_fitting(part.solvers, config.solvers)
               ? std::optional(part)
               : std::nullopt;
}

void Narrowing::require_fit(std::span<const Config> configs) const {
    Config all;
    for (const Config& config : configs) {
        all.instances.insert(all.instances.end(), config.instances.begin(), config.instances.end());
        all.solvers.insert(all.solvers.end(), config.solvers.begin(), config.solvers.end());
    }
    narrowed(all.instances, instances, "instance");
    narrowed(all.solvers, solvers, "solver");
    if (!preset.empty()) {
        require_preset(all.solvers, preset);
    }
}

}  // namespace routebench
