#pragma once

#include "problems/model/status.hpp"
#include "solvers/local_search/travel/travel.hpp"
#include "solvers/parameters.hpp"

namespace routebench {

/// Passes solutions on, and remembers the best.
class BestSolution final : public ProgressSink {
public:
    explicit BestSolution(ProgressSink& sink) : sink_(sink) {}

    [[nodiscard]] const Solution& routes() const { return routes_; }
    [[nodiscard]] Cost cost() const { return cost_; }

    void solution(const Solution& solution, Cost cost) override {
        if (cost < cost_ * (1 - 1e-13)) {
            routes_ = solution;
            cost_ = cost;
            sink_.solution(solution, cost);
        }
    }
    void lower_bound(Cost /*bound*/) override {}
    void root_bound(Cost /*bound*/) override {}
    void stats(const Measures& /*measures*/) override {}
    void trace(const Measures& /*measures*/) override {}

private:
    ProgressSink& sink_;
    Solution routes_;
    Cost cost_ = infinity;
};

/// Spends the iterations or the time on rounds of annealing, each from the best solution so far. If the
/// services have a matrix, set partitioning follows each round. May throw DeadlineReached.
Status run_rounds(const Services& services, const Travel& travel, const Parameters& parameters,
                  const Context& context);

}  // namespace routebench
