#pragma once

#include <optional>
#include <vector>

#include "solvers/core/column_generation/column.hpp"

namespace routebench {

struct Pricing {
    /// Routes of negative reduced cost, best first.
    std::vector<Column> columns{};
    /// No route's reduced cost is below this for each unit of its load (see RouteLoads). Only an exact pricer
    /// gives it, and thereby also says that it has missed no negative route if it returns none.
    std::optional<double> least_cost_per_load{};
};

/// Looks for routes of negative reduced cost.
class Pricer {
public:
    virtual ~Pricer() = default;
    /// May throw DeadlineReached.
    virtual Pricing price(const Duals& duals) = 0;
    /// Whether it is so much slower than the stages before it that it should only see the master's own duals.
    [[nodiscard]] virtual bool is_last_resort() const { return false; }
};

}  // namespace routebench
