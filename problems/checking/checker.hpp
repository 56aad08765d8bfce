#pragma once

#include <optional>
#include <string>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"

namespace routebench {

struct Verdict {
    /// The true cost of the routes; infinite if one cannot be driven.
    Cost cost = 0;
    /// Everything that is wrong, in the file's own numbering.
    std::vector<std::string> faults{};

    [[nodiscard]] bool accepted() const { return faults.empty(); }
};

/// Whether a claim is the cost, as far as two decimals can say, or from 10,000 to 100,000 one decimal. A cost
/// below 1 must be right to 0.5%.
bool matches_claim(Cost cost, Cost claimed);

/// Recomputes a solution's feasibility and cost from the instance alone, and compares the cost with the
/// claimed one, if any. It shares no code with the solvers, not even their shortest paths.
Verdict check_solution(const Instance& instance, const Solution& solution,
                       std::optional<Cost> claimed_cost = std::nullopt);

}  // namespace routebench
