#pragma once

#include <memory>

#include "solvers/core/tree/incumbent.hpp"
#include "solvers/parameters.hpp"

namespace routebench {

/// Ruin and recreate under simulated annealing, for any services that have a matrix. A tour may be overloaded
/// at a penalty that adapts. The routes of good solutions are kept, and set partitioning recombines them.
/// Without a limit in seconds, the seed decides everything.
class Annealing {
public:
    struct Round {
        std::size_t iterations = 0;
        /// It cools faster if it would take longer than this.
        double seconds = infinity;
        /// The first temperature, as a share of the usual one.
        double heat = 1;
    };

    /// The references must outlive this object. Throws DeadlineReached.
    Annealing(const Services& services, Incumbent& incumbent, const Context& context);
    ~Annealing();
    Annealing(const Annealing&) = delete;
    Annealing& operator=(const Annealing&) = delete;

    /// Cools once from `start`, which need not be complete or feasible, and offers the best solution that it
    /// meets, also when it throws DeadlineReached. It ends early once that costs no more than `good_enough`.
    void anneal(const Solution& start, const Round& round, Cost good_enough = -infinity);
    /// Offers the best partition that a bounded search finds among the routes seen.
    void recombine(double seconds = infinity);

private:
    class Search;
    std::unique_ptr<Search> search_;
};

/// The parameter `heuristic_iterations` of the exact methods.
ParameterSpec starting_effort_parameter(std::size_t usual);

/// Gives an exact method its first solution, if it finds one, and reports the time as `heuristic_seconds`.
void find_starting_solution(const Services& services, const Parameters& parameters, Incumbent& incumbent,
                            const Context& context);

}  // namespace routebench
