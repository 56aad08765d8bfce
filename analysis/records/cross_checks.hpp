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

/// Sets a run on a public instance against the catalog's lists. A solution below the best known value
/// improves on the list, which may be out of date. A line that starts with "warning" is for what cannot both
/// be true: a bound or an optimum above that value, 'infeasible' beside it, or a solution below the listed
/// lower bound.
std::optional<std::string> news_on_best_known(const InstanceEntry& instance, const std::string& solver,
                                              const Record& record);

/// The same for all runs, without repeating itself for each seed.
std::vector<std::string> news_on_best_known(const Results& results);

}  // namespace routebench
