#pragma once

#include <map>
#include <string>
#include <vector>

#include "solvers/solver.hpp"

namespace routebench::test {

/// Everything that a solver reported.
struct Reports final : ProgressSink {
    Outcome outcome{};
    std::vector<Cost> bounds{};
    Cost root = -infinity;
    std::vector<std::pair<Solution, Cost>> solutions{};
    std::map<std::string, double> counters{};
    std::size_t trace_points = 0;
    /// Makes the time run out at this point of the trace, which no clock could do repeatably.
    std::size_t stop_at_point = no_index;

    [[nodiscard]] Cost bound() const;

    void lower_bound(Cost bound) override { bounds.push_back(bound); }
    void root_bound(Cost bound) override { root = bound; }
    void solution(const Solution& solution, Cost cost) override { solutions.emplace_back(solution, cost); }
    void stats(const Measures& measures) override;
    void trace(const Measures& measures) override;
};

struct Attempt {
    std::string solver{};
    std::map<std::string, std::string> settings{};
    double seconds = infinity;
    double memory_mb = infinity;
    std::size_t stop_at_point = no_index;
};

/// Runs a built-in solver in this process.
Reports solve(const Instance& instance, const Attempt& attempt);

/// The bound of a run that must finish. Checks its status, and its solutions with the checker.
Cost bound_of(const Instance& instance, const Attempt& attempt);

/// The cost of the best solution that was reported, or infinity. Checks each with the checker.
Cost checked_cost(const Instance& instance, const Reports& reports);

/// Checks that an exact method proves `optimum`, up to a relative gap, or that there is no solution if that
/// is infinite, and that it reports no bound above it on the way.
Reports prove(const Instance& instance, const Attempt& attempt, Cost optimum, double gap = 0);

}  // namespace routebench::test
