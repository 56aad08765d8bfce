#include "analysis/records/results.hpp"

#include <algorithm>

namespace routebench {

std::string InstanceEntry::suffix() const {
    InstanceOptions own = identity.options;
    std::erase_if(own, [&](const auto& option) {
        return convention.contains(option.first) && convention.at(option.first) == option.second;
    });
    return own.empty() ? "" : ' ' + describe(own);
}

std::string InstanceEntry::label() const {
    return identity.name + suffix();
}

std::optional<Cost> InstanceEntry::reference_cost() const {
    return best_known && is_public() ? std::min(*best_known, best_found.value_or(infinity)) : best_found;
}

std::optional<double> InstanceEntry::gap_of(std::optional<Cost> cost) const {
    const std::optional<Cost> reference = best_known && is_public() ? best_known : best_found;
    if (!cost || !reference || (*reference == 0 && *cost != 0)) {
        return std::nullopt;
    }
    return *cost == *reference ? 0 : 100 * (*cost - *reference) / *reference;
}

std::vector<std::size_t> Results::solvers_called(const std::vector<std::string>& labels) const {
    std::vector<std::size_t> positions;
    for (std::size_t label = 0; label < std::max<std::size_t>(labels.size(), 1); ++label) {
        for (std::size_t solver = 0; solver < solvers.size(); ++solver) {
            if ((labels.empty() || solvers[solver].is_called(labels[label])) &&
                std::ranges::count(positions, solver) == 0) {
                positions.push_back(solver);
            }
        }
    }
    return positions;
}

std::optional<std::size_t> Results::solver_labelled(const std::string& full_label) const {
    const auto found = std::ranges::find(solvers, full_label, &SolverEntry::full_label);
    return found == solvers.end() ? std::nullopt
                                  : std::optional(static_cast<std::size_t>(found - solvers.begin()));
}

}  // namespace routebench
