#pragma once

#include <string>
#include <vector>

#include "analysis/records/results.hpp"

namespace routebench {

/// Sets the claims of many runs against each other's checked solutions, instance by instance. It keeps only
/// the strongest claims, so its memory grows with the instances and not with the runs.
class CrossChecks {
public:
    /// `name` says where the record is.
    void add(const Record& record, const std::string& name);
    /// Whether a record of the same bytes and options has been added.
    [[nodiscard]] bool covers(const InstanceIdentity& instance) const;

    /// A bound above a solution, two different optima, or "infeasible" beside a solution.
    [[nodiscard]] std::vector<std::string> contradictions() const;

private:
    struct Claim {
        Cost value = 0;
        std::string run{};
    };
    struct Claims {
        std::string instance{};
        Claim cheapest{infinity};
        bool cheapest_is_optimum = false;
        Claim highest_bound{-infinity};
        Claim highest_optimum{-infinity};
        std::string infeasible{};
    };

    std::map<std::pair<std::string, InstanceOptions>, Claims> claims_;
};

/// A line for each public instance on which a run beats the best known value, or has a bound above it.
std::vector<std::string> news_on_best_known(const Results& results);

}  // namespace routebench
