#pragma once

#include <vector>

#include "solvers/pricing/labelling/label_search.hpp"

namespace routebench {

struct PricedRoute {
    Cost reduced_cost = 0;
    std::vector<Visit> visits{};
};

/// For each service, the best ng-route below the threshold that is an outward label, that service, and a
/// homeward label; best first. `input` is the outward search's. On symmetric services, pass that search as
/// both.
std::vector<PricedRoute> join_labels(const LabelSearch::Input& input, const LabelSearch& outward,
                                     const LabelSearch& homeward, const Deadline& deadline);

}  // namespace routebench
